// Tables as databases, data frames and transport models export them.

#include "dspc/io/near_name.hpp"
#include "io/support.hpp"

namespace dspc::io::tests {
namespace {

using testing::Not;

const ReadOptions kSkipping{.skip_incomplete = true};

TEST(Exports, AnEmptyCellBetweenTabsKeepsItsColumn) {
  const std::string roads = "1-2:6 | 1-3:12 | 2-3:4";
  expect_input("tab-blank-first-cell.txt", roads, kWeighted);
  const ReadOptions numbered{.source_column = "2", .target_column = "3", .weight_column = "4"};
  expect_graph({"High\t1\t2\t6\t1\n\t2\t3\t4\t2\nLow\t1\t3\t12\t2\n", numbered}, roads);
  expect_graph(
      {"id\tname\tfrom\tto\tcost\n7\tx\t1\t2\t6\n8\t\t2\t3\t4\n9\t\t1\t3\t12\n", kWeighted}, roads);
  expect_refused("1\t2\t6\n\t3\t4\n2\t3\t5\n", 2, "column 1 is empty");
  expect_note("name source target lanes\nHigh 1 2 1\n     2 3 2\n", "line 3: the row is narrower");
  // Tabs that only indent or align.
  expect_graph("\t1\t2\n\t2\t3\n", "1-2 | 2-3");
  expect_graph("from\tto\n1\t\t2\n2\t3\n", "1-2 | 2-3");
}

TEST(Exports, TntpLinks) {
  File file = input_file("tntp-links.tntp", {.directed = true,
                                             .source_column = "init_node",
                                             .target_column = "term_node",
                                             .weight_column = "length"});
  const std::string roads = "1>2:6 | 1>3:12 | 2>3:4";
  expect_graph(file, roads);
  const std::string sizes = repeated("<NUMBER OF NODES> 3\n", 5);
  const std::string body = "<END OF METADATA>\t\t\n\n" + file.text;
  for (const char* more : {"", "<ORIGINAL HEADER>~ \tInit node \tTerm node \tLength \t;\n"}) {
    file.text = sizes + more;
    file.text += body;
    expect_graph(file, roads);
  }
  expect_graph({file.text, {.directed = true, .weighted = true}}, roads);
}

TEST(Exports, ACountOfRowsIsNoEdge) {
  expect_input("psql-footer.txt", "1-2 | 2-3 | 3-4");
  expect_note(input_file("psql-footer.txt"), "line 4: skipped as a database's count");
  expect_graph("source|target\na|b\n(1 row)\n", "a-b");
  expect_graph("1,2\n\n(1 rows affected)\n", "1-2");
  expect_graph("\"(3\" rows)\n", "(3-rows)");
}

TEST(Exports, TheReportShowsTheColumnsAndTheFirstEdge) {
  const File links = input_file("gmns-cost-and-length.csv", {.directed = true, .weighted = true});
  expect_remedy(links, "--weight-column length", {.directed = true, .weight_column = "length"},
                "1>2:6 | 1>3:12 | 2>3:4");
  EXPECT_EQ(File(links.text, {.directed = true, .weight_column = "length"}).read().read_as,
            "source column 'from_node_id', target column 'to_node_id', weight column 'length'; "
            "first edge '1' -> '2', weight 6");
  EXPECT_EQ(File("c c\nb a\n").read().read_as,
            "source column 1, target column 2; first edge 'b' -- 'a'");
  EXPECT_EQ(input_file("gml-key-case.gml", kWeighted).read().read_as,
            "first edge 'a' -- 'b', weight 2 from the attribute 'weight'");
  expect_refused({"a b {'value': 0, 'cost': 2}\n", kWeighted}, 1, "--weight-column cost");
}

TEST(Exports, MissingValuesAreNotedAndCanBeSkipped) {
  expect_remedy(input_file("r-missing-end.csv"), "--skip-incomplete", kSkipping,
                "ann-bob | bob-cy | cy-eve | dee-eve");
  expect_remedy(input_file("sql-null-end.tsv"), "--skip-incomplete", kSkipping,
                "1-2 | 2-3 | 3-4 | 4-5");
  expect_graph("ZA,NA\nNA,AO\n", "AO-NA | NA-ZA");
  expect_graph({"Na Cl\nNULL Na\n", kSkipping}, "Cl-Na");

  File apoc = input_file("apoc-export.csv", {.source_column = "_start", .target_column = "_end"});
  expect_refused(apoc, 2, "--skip-incomplete");
  apoc.options.skip_incomplete = true;
  expect_graph(apoc, "0-1 | 0-2 | 1-3 | 2-3");
  expect_note(apoc, "skipped 4 incomplete rows, starting with line 2");
  EXPECT_EQ(apoc.read().edges_skipped, 4);

  expect_refused({"a:b\nb:c\n", kSkipping}, 1, "every row lacks an end");

  const ReadOptions weighted{.weighted = true, .skip_incomplete = true};
  for (const char* text : {"a,b,1\nb,c,\n", "x,y,NA\na,b,1\n", "a,b,1\nb,\n"}) {
    expect_remedy({text, kWeighted}, "--skip-incomplete", weighted, "a-b:1");
  }
  expect_remedy({"a b {'weight': 1}\nb c {}\n", kWeighted}, "--skip-incomplete", weighted,
                "a-b:1 | c");
}

TEST(Exports, AnInfiniteWeightMeansNoEdge) {
  expect_input("infinite-weight.csv", "a-b:1 | a-c:5", kWeighted);
  expect_note(input_file("infinite-weight.csv", kWeighted), "1 weight is infinite");
  expect_graph({"x,y,Inf\na,b,Infinity\nb,a,2\nb,a,+INF\n", kWeighted}, "a-b:2 | x | y");
  expect_graph({R"({"links": [{"source": "a", "target": "b", "weight": Infinity}]})", kWeighted},
               "a | b");
  expect_refused({"a b -inf\n", kWeighted}, 1, "not a number");
}

TEST(Exports, ALogGivesItsFinalGraph) {
  expect_input("out.konect-dynamic", "1>2 | 1>3 | 2>4 | 3>4");
  expect_remedy(input_file("out.konect-dynamic"), "--format edgelist",
                {.format = Format::edge_list}, "1-2 | 1-3 | 1-4 | 2-4 | 3-4");
  expect_graph({"% sym dynamic\n2 1 -1 9\n1 2 +1 5\n2 3 +1 1\n3 2 -1 2\n2 3 +1 3\n", kWeighted},
               "1 | 2-3:1");
}

TEST(Exports, WhatMayBeMisreadGetsANote) {
  const File zero =
      input_file("zero-length.txt", {.weighted = true, .weights = {.min_weight = Decimal(1, 3)}});
  expect_note(zero, "1 weight was raised to 0.001, which breaks ties");
  EXPECT_THAT(File("a b 1\n", zero.options).read().notes, IsEmpty());

  expect_note(input_file("edge-index.txt"), "transpose");
  expect_note(",0,1,2,3\n0,5,6,7,8\n1,6,7,8,9\n", "transpose");
  expect_refused(repeated("1 ", 70'000) + '\n' + repeated("2 ", 70'000), 1, "transpose");
  EXPECT_THAT(File("0 1 2\n1 2 3\n").read().notes, Not(Contains(HasSubstr("transpose"))));

  expect_note(input_file("numpy-savetxt.txt", kWeighted), "'0.000000000000000000e+00' is not '0'");
  expect_note("99999 1e+05\n", "'1e+05' is not '100000'");
  expect_note("1 2.0\n", "'2.0' is not '2'");
  expect_remedy(input_file("hashtags.csv"), "--comments none", {.comments = ""},
                "#cake-#news | #cake-#tea | #news-#sport");
  expect_refused(input_file("edges.parquet"), 1, "Parquet file; save it as CSV, or in Python");
}

TEST(Exports, ANearNameIsFound) {
  const std::vector<std::string> names = {"124", "1.200e+01", "Anne",   "ann",
                                          "007", "Film:3",    "Valjean"};
  const auto near = [&](std::string_view name) {
    const auto place = near_name(name, names.size(), [&](std::size_t i) { return names[i]; });
    return place ? names[*place] : "none";
  };
  for (const auto& [name, expected] :
       std::vector<std::pair<std::string, std::string>>{{"12", "1.200e+01"},
                                                        {"7", "007"},
                                                        {"124.0", "124"},
                                                        {"Ann", "ann"},
                                                        {"ann ", "ann"},
                                                        {"3", "Film:3"},
                                                        {"Valjaen", "Valjean"},
                                                        {"Valjen", "Valjean"},
                                                        {"Valjeon", "Valjean"},
                                                        {"123", "none"},
                                                        {"Javert", "none"},
                                                        {"", "none"}}) {
    EXPECT_EQ(near(name), expected) << name;
  }
}

}  // namespace
}  // namespace dspc::io::tests
