#include "io/support.hpp"

namespace dspc::io::tests {
namespace {

File edge_weighing(const std::string& weight, const WeightOptions& options = {}) {
  return {"a\tb\t\"" + weight + "\"\n", {.weighted = true, .weights = options, .delimiter = '\t'}};
}

TEST(Weights, AreExactHoweverTheyAreSpelt) {
  for (const auto& [text, value] : std::vector<std::pair<std::string, std::string>>{
           {".85", "0.85"},
           {"3.0", "3"},
           {"3.", "3"},
           {"+007", "7"},
           {"1.6e-08", "0.000000016"},
           {"1.25E+3", "1250"},
           {"1.0D0", "1"},
           {"0,125", "0.125"},
           {"1.250", "1.25"},
           {"1,234.5", "1234.5"},
           {"1.234,5", "1234.5"},
           {"1\u00A0234,5", "1234.5"},
           {"1,234,567", "1234567"},
           {"1.000000000000000000000000", "1"},
           {"1e-18", "0.000000000000000001"},
           {"4611686018427387903", "4611686018427387903"}}) {
    expect_graph(edge_weighing(text), "a-b:" + value);
  }
}

TEST(Weights, OthersAreRefusedWithTheirLine) {
  for (const char* text :
       {"NaN", "-inf", "n/a", "#DIV/0!", "1e", ".", "1.2.3", "0x10", "12 km", "--1"}) {
    expect_refused(edge_weighing(text), 1, "not a number");
  }
  expect_refused(edge_weighing("-2", {.min_weight = 1}), 1, "negative");
  expect_refused(edge_weighing("1e99999999999999999999"), 1, "too large");
  expect_refused(edge_weighing("4611686018427387904"), 1, "too large");
  expect_refused({"a b 4611686018427387903\nb c 1\n", kWeighted}, 0, "too large");
}

TEST(Weights, MinWeightRaisesZero) {
  expect_refused({"a b 1\nb c -0.0\n", kWeighted}, 2, "--min-weight");
  for (const char* text : {"0", "0.5", "1", "1e-40"}) {
    expect_graph(edge_weighing(text, {.min_weight = 2}), "a-b:2");
  }
  expect_graph(edge_weighing("2.5", {.min_weight = 2}), "a-b:2.5");
}

TEST(Weights, PrecisionRoundsHalvesUp) {
  expect_graph(edge_weighing("0.1234567890123456789", {.precision = 3}), "a-b:0.123");
  expect_graph(edge_weighing("9.995", {.precision = 2}), "a-b:10");
  expect_graph(edge_weighing("0.5", {.precision = 0}), "a-b:1");
  expect_refused(edge_weighing("0.004", {.precision = 2}), 1, "rounds to zero");
}

TEST(Weights, TheOfferedPrecisionIsTheFinestThatFits) {
  const std::string text = "a b 5000\nb c 0.12345678901234567\n";
  expect_refused({text, {.weighted = true, .weights = {.precision = 17}}}, 2,
                 "--precision 14 fits");
  expect_graph({text, {.weighted = true, .weights = {.precision = 14}}},
               "a-b:5000 | b-c:0.12345678901235");
  expect_refused({text, {.weighted = true, .weights = {.precision = 15}}}, 2, "--precision");
}

TEST(Weights, ThatCannotBeExactAreRoundedOnce) {
  const File file("a b 5000\nb c 0.12345678901234567\nc d 1.2345674999999999999999e-5\n",
                  kWeighted);
  expect_graph(file, "a-b:5000 | b-c:0.12345678901 | c-d:0.00001234567");
  expect_note(file, "rounded to 11 decimals");
  expect_graph(edge_weighing("0.1234567890123456789"), "a-b:0.1234567890123457");
  const File tiny("a b 5000\nb c 1\nc d 1e-30\n", kWeighted);
  expect_graph(tiny, "a-b:5000 | b-c:1 | c-d:0.00000000001");
  expect_note(tiny, "1 is raised");
  expect_remedy({"a b 5000\nb c 1e-30\nc d 2e-30\n", kWeighted},
                "--precision 11 --min-weight 0.00000000001",
                {.weighted = true, .weights = {.precision = 11, .min_weight = Decimal(1, 11)}},
                "a-b:5000 | b-c:0.00000000001 | c-d:0.00000000001");
  EXPECT_THAT(File("a b 0.125\nb c 1234567890123456\n", kWeighted).read().notes, IsEmpty());
}

TEST(Weights, AMarkThatMayGroupThousandsNeedsEvidence) {
  expect_refused({"a b 1,250\n", kWeighted}, 1, "--decimal-mark");
  expect_refused({"a;b;1.250\nb;c;0,5\n", kWeighted}, 1, "--decimal-mark");
  expect_graph({"a b 1,250\nb c 0,5\n", kWeighted}, "a-b:1.25 | b-c:0.5");
  expect_graph({"a;b;1,250\n", kWeighted}, "a-b:1.25");
  expect_graph(edge_weighing("1,250", {.decimal_mark = '.'}), "a-b:1250");
  expect_graph(edge_weighing("1,250", {.decimal_mark = ','}), "a-b:1.25");
}

TEST(Weights, OptionsParseLikeFiles) {
  EXPECT_EQ(parse_weight("2.5e-1"), Decimal(25, 2));
  EXPECT_THROW(parse_weight("0"), InvalidArgument);
  EXPECT_THROW(parse_weight("1,250"), InvalidArgument);
}

}  // namespace
}  // namespace dspc::io::tests
