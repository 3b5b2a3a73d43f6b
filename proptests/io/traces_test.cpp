#include "dspc/io/trace_file.hpp"
#include "io/support.hpp"

namespace dspc::io::tests {
namespace {

std::string operations_in(const File& file) {
  return outcome([&] {
    LineReader input = file.open();
    TraceReader reader(input, file.options.weights);
    std::string text;
    while (const auto operation = reader.next()) text += operation->to_string() + '\n';
    return text;
  });
}

TEST(Traces, AsPeopleSaveThem) {
  for (const char* text :
       {"\xEF\xBB\xBF# start\r\n  + a#  \"b c\" .5 \r\n\r\n? ,x a#\r\n",
        "+\ta#\t\"b c\"\t5e-1\r?\t,x\ta#", "Changes\nOp;U;V;Weight\n+;a#;b c;0,5\n;;;\n?;,x;a#;\n",
        "\"+\",\"a#\",\"b c\",\"0.50\"\n\"?\", \",x\", a#\n"}) {
    EXPECT_EQ(operations_in(text), "+ a# \"b c\" 0.5\n? ,x a#\n") << text;
  }
}

TEST(Traces, AnInfiniteWeightDeletesTheEdge) {
  EXPECT_EQ(operations_in("= a \"b c\" inf\n=;a;b;Infinity\n= a inf 2\n"),
            "- a \"b c\"\n- a b\n= a inf 2\n");
  expect_refusal(operations_in("+ a b inf\n"), 1, "infinite, which means no edge");
}

TEST(Traces, WeightsFollowTheRulesForGraphs) {
  expect_refusal(operations_in("? a b\n+ a b 0\n"), 2, "--min-weight");
  expect_refusal(operations_in("+ a b 1,250\n"), 1, "--decimal-mark");
  const WeightOptions options{.precision = 1, .min_weight = 1};
  EXPECT_EQ(operations_in({"+ a b 0\n= a b 2.25\n", {.weights = options}}), "+ a b 1\n= a b 2.3\n");
}

TEST(Traces, AMalformedLineIsRefused) {
  expect_refusal(operations_in("a b\n+ a b\n"), 1, "an operation starts with");
  expect_refusal(operations_in("+ a b\n\n? a\n"), 3, "two vertices");
  expect_refusal(operations_in("+,,b\n"), 1, "empty");
}

TEST(Traces, StreamWithoutWaitingForMore) {
  Pipe pipe;
  LineReader input(pipe.path());
  int waits = 0;
  input.before_waiting([&] {
    ++waits;
    pipe.close();
  });
  TraceReader reader(input);
  EXPECT_FALSE(reader.ready());
  pipe.send("? a b\r");
  EXPECT_EQ(reader.next().value().to_string(), "? a b");
  pipe.send("\n# idle\n+ a");
  EXPECT_FALSE(reader.ready());
  pipe.send(" c\n");
  EXPECT_TRUE(reader.ready());
  EXPECT_EQ(reader.next().value().line, 3);
  EXPECT_EQ(waits, 0);
  EXPECT_FALSE(reader.next());
  EXPECT_EQ(waits, 1);
}

TEST(Cases, AreDecodedLikeTraces) {
  const auto case_in = [](const File& file) {
    return outcome([&] {
      LineReader input = file.open();
      return read_case(input).to_string();
    });
  };
  EXPECT_EQ(case_in("GRAPH;directed;weighted\r+;Zo\xEB;b;1,5\rbuild;;\r?;b;Zo\xEB\r"),
            "graph directed weighted\n+ Zoë\n+ b\n+ Zoë b 1.5\nbuild\n? b Zoë\n");
  expect_refusal(case_in("graph undirected unweighted\nbuild\n? a b\n"), 3, "unknown vertex");
}

}  // namespace
}  // namespace dspc::io::tests
