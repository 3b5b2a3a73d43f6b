// The files in inputs/ are small, made up, and in the shapes that other programs write.

#include "dspc/index.hpp"
#include "dspc/io/vertex_lists.hpp"
#include "io/support.hpp"

namespace dspc::io::tests {
namespace {

void expect_sizes(const std::string& name, std::size_t vertices, std::size_t edges) {
  for (const File& file : {input_file(name), File(input_file(name).text)}) {
    const GraphFile graph = file.read();
    EXPECT_EQ(std::pair(graph.names.size(), graph.edges.size()), std::pair(vertices, edges))
        << name;
  }
}

Index index_of(const File& file) {
  LineReader input = file.open();
  return Index::build(load_graph(input, file.options), {.threads = 1});
}

const std::string kKite = "ann-bob | ann-cy | bob-dee | cy-dee | dee-eve";
const std::string kWeightedKite = "ann-bob:3 | ann-cy:1 | bob-dee:1 | cy-dee:3 | dee-eve:2";
const std::string kNumberedKite = "10-20 | 10-30 | 20-40 | 30-40 | 40-50";
const std::string kWeightedNumberedKite = "10-20:3 | 10-30:1 | 20-40:1 | 30-40:3 | 40-50:2";

TEST(Inputs, ThatWouldPassForEdgeLists) {
  expect_sizes("adjacency-list.adjlist", 30, 81);
  EXPECT_EQ(index_of(input_file("adjacency-list.adjlist")).query("28", "29"), (Answer{2, 2}));
  expect_input("nx-multiline.adjlist", "0>1 | 0>2 | 1>2 | 2>0 | 2>3 | 3>0", {.directed = true});
  expect_input("igraph-lgl.lgl", kKite);
  expect_input("igraph-lgl.lgl", kWeightedKite, kWeighted);
  expect_input("cytoscape-sif.sif", kKite);
  expect_input("numpy-matrix.txt", "0-1 | 0-2 | 1-3 | 2-3 | 3-4");
  expect_input("labelled-matrix.csv", "P-Q | P-R | Q-S | R-S");
  expect_sizes("metis-grid-stdin.graph", 1024, 1984);
}

TEST(Inputs, WithTwoReadingsKeepTheFirstAndNameTheOther) {
  expect_input("size-line.txt", "1-2 | 1-6 | 2-3 | 3-4 | 4-5 | 5-6");
  expect_remedy(input_file("size-line.txt"), "--size-line", {.size_line = true},
                "1-2 | 1-6 | 2-3 | 3-4 | 4-5");
  expect_remedy(input_file("size-line.txt"), "--no-size-line", {.size_line = false},
                "1-2 | 1-6 | 2-3 | 3-4 | 4-5 | 5-6");
  expect_input("pandas-numbered-header.csv", "0-1 | " + kNumberedKite);
  expect_remedy(input_file("pandas-numbered-header.csv"), "--header", {.header = true},
                kNumberedKite);
  expect_remedy(input_file("pandas-numbered-header.csv"), "--no-header", {.header = false},
                "0-1 | " + kNumberedKite);
  expect_remedy(input_file("time-first.dat"), "--source-column 2 --target-column 3",
                {.source_column = "2", .target_column = "3"}, kNumberedKite);
  expect_remedy(input_file("csv-semicolon-in-cell.csv"), "--delimiter ';'", {.delimiter = ';'},
                "1,2,a-b | 1,3,a-b | 2,3,a-c");
}

TEST(Inputs, Tables) {
  expect_input("r-write-table.txt", "10-20:5 | 10-30:9 | 20-30:7", kWeighted);
  expect_input("r-write-csv.csv", kNumberedKite);
  expect_input("pandas-index.csv", kWeightedNumberedKite, kWeighted);
  expect_input("csv-semicolon-in-cell.csv", "1-2 | 1-3 | 2-3");
  expect_input("ldbc-knows.csv", kNumberedKite);
  expect_input("neo4j-weight-between.csv", kWeightedNumberedKite, kWeighted);
  expect_input("neo4j-weight-between.csv", kWeightedNumberedKite, {.weight_column = "weight"});
  expect_input("neo4j-id-spaces.csv",
               "Film:1-Person:1 | Film:1-Person:3 | Film:2-Person:1 | Film:2-Person:2");
  expect_remedy(input_file("neo4j-id-spaces.csv"), "--names id", {.names = VertexNames::id},
                "1-2 | 1-3");
  expect_input("gephi-french-type.csv", "a>b | b>c");
  expect_input("pgrouting-reverse-cost.csv", "1>2:1 | 2>1:1 | 2>3:1 | 3>4:2 | 4>3:5",
               {.directed = true, .weighted = true});
  expect_remedy(input_file("pgrouting-reverse-cost.csv"), "--directed", {.directed = true},
                "1>2 | 2>1 | 2>3 | 3>4 | 4>3");
  expect_remedy(input_file("string-web.tsv", kWeighted), "--weight-column: 'combined_score'",
                {.weight_column = "combined_score"},
                "ann-bob:0.3 | ann-cy:0.1 | bob-dee:0.1 | cy-dee:0.3 | dee-eve:0.2");
  expect_refused(input_file("string-web.tsv", kWeighted), 1, "--weight-column");
  expect_input("tsv-leading-quote.tsv", "\"Big\" Apple-Harbour");
}

TEST(Inputs, OfNetworkx) {
  expect_sizes("networkx-tuple-names.edgelist", 9, 12);
  EXPECT_THAT(input_file("networkx-tuple-names.edgelist").read().names, Contains("(0, 0)"));
  expect_refused(input_file("networkx-spaced-names.edgelist"), 1, "4 words cannot be split");
  expect_graph("Ann Lee\tBob Ray\t{}\n", "Ann Lee-Bob Ray");
  expect_graph("\"Ann Lee\" \"Bob Ray\" {}\n", "Ann Lee-Bob Ray");
  expect_input("nx-nested-weight.edgelist", "a-b:2", kWeighted);
  expect_input("nx-length.edgelist", "a-b:7 | b-c:9", {.weight_column = "length"});
  expect_input("nx-latin-1.graphml", "Zoë-b");
  expect_input("node-link.json", kWeightedKite, kWeighted);
  expect_input("gephi-gexf.gexf", kWeightedKite, kWeighted);
  expect_input("graphml-key-case.graphml", "a-b:2 | b-c:3", {.weight_column = "weight"});
  expect_input("graphml-key-case.graphml", "a-b:70 | b-c:80", {.weight_column = "Weight"});
  expect_input("gml-key-case.gml", "a-b:2 | b-c:3", kWeighted);
  expect_input("gml-list-name.gml", "a-b");
}

TEST(Inputs, OfOtherPrograms) {
  expect_input("gephi-mixed.gml", "1>2 | 2>3 | 3>2");
  expect_input("igraph-escapes.net", "back\\slash-say \"hi\" x | back\\slash-é&c");
  expect_remedy(input_file("yed-labels.graphml"), "--names label", {.names = VertexNames::label},
                "ann>bob | bob>cy");
  expect_input("konect.tar.bz2", "1-2 | 1-3 | 2-4 | 3-4");
  expect_input("konect-commas.edges", "1-2 | 1-3 | 2-4 | 3-4");
  expect_input("scipy-unsigned.mtx", "1>2 | 2>1");
  expect_input("dimacs-node-lines.col", "1-2 | 2-3");
  expect_input("dimacs-zero-based.dimacs", "0-1 | 1-2 | 1-3");
  expect_input("pajek-title.net", "1-2:1", kWeighted);
  expect_input("pajek-negative.net", "1>2:1 | 1>3:1", kWeighted);
  expect_input("pajek-k1.net", "1>2:1 | 3", kWeighted);
}

TEST(Inputs, APairsRowMaySpanLines) {
  LineReader input = input_file("pairs-multiline.csv").open();
  PairReader pairs(input, [](std::string_view name) { return kKite.find(name) != kKite.npos; });
  EXPECT_EQ(pairs.next().value().target, "dee");
  EXPECT_EQ(pairs.next().value().target, "cy");
  EXPECT_FALSE(pairs.next());
}

TEST(Inputs, DoublesThatCannotBeExactAreRoundedWithRoomForUpdates) {
  expect_note(input_file("osmnx-lengths.graphml"), "'length' was ignored; --weighted");
  const File file = input_file("osmnx-lengths.graphml", kWeighted);
  expect_note(file, "the attribute 'length'");
  expect_note(file, "rounded to");
  Index index = index_of(file);
  index.insert_edge("1000000000", "77", 9'000'000);
  EXPECT_EQ(index.query("1000000000", "77"), (Answer{9'000'000, 1}));
}

TEST(Inputs, DoublesThatCanBeExactStaySoWithANote) {
  const File logs = input_file("float-minus-log.txt", kWeighted);
  EXPECT_EQ(index_of(logs).query("a", "c"), (Answer{Decimal::parse("2.3025850929940455"), 1}));
  expect_remedy(logs, "--precision 9", {.weighted = true, .weights = {.precision = 9}},
                "a-b:0.693147181 | a-c:2.302585093 | b-c:1.609437912");

  File roads = input_file("osmnx-update.graphml", {.weight_column = "length"});
  expect_note(roads, "little room for updates; they are kept exact, and --precision 9");
  EXPECT_THROW(index_of(roads).insert_edge("1000000000", "77", 9000), WeightOverflow);
  roads.options.weights.precision = 9;
  EXPECT_TRUE(index_of(roads).insert_edge("1000000000", "77", 9000).changed);
}

}  // namespace
}  // namespace dspc::io::tests
