#include "formats/json_events.hpp"

#include <fmt/format.h>

#include <istream>
#include <nlohmann/json.hpp>
#include <streambuf>

#include "dspc/io/limits.hpp"
#include "text.hpp"

namespace dspc::io {
namespace {

// Hands the parser one line at a time.
class JsonLines final : public std::streambuf {
 public:
  explicit JsonLines(LineReader& input) : input_(input) {}

 private:
  int_type underflow() override {
    const std::optional<std::string_view> line = input_.next();
    if (!line) return traits_type::eof();
    copy_as_strict_json(*line);
    setg(text_.data(), text_.data(), text_.data() + text_.size());
    return traits_type::to_int_type(text_[0]);
  }

  void copy_as_strict_json(std::string_view rest) {
    text_.clear();
    for (bool quoted = false; !rest.empty();) {
      std::size_t length = quoted ? 0 : non_number_at(rest);
      if (length > 0) {
        text_ += rest[0] == 'I' ? "\"inf\"" : "null";
      } else {
        quoted ^= rest[0] == '"';
        length = rest[0] == '\\' && rest.size() > 1 ? 2 : 1;
        text_ += rest.substr(0, length);
      }
      rest.remove_prefix(length);
    }
    text_ += '\n';
  }

  static std::size_t non_number_at(std::string_view text) {
    for (const std::string_view word : {"NaN", "Infinity", "-Infinity"}) {
      if (text[0] == word[0] && text.starts_with(word)) return word.size();
    }
    return 0;
  }

  LineReader& input_;
  std::string text_;
};

class JsonRelay final : public nlohmann::json_sax<nlohmann::json> {
 public:
  JsonRelay(const LineReader& input, JsonHandler& handler) : input_(input), handler_(handler) {}

  bool null() override { return pass(Type::null, {}); }
  bool boolean(bool value) override { return pass(Type::boolean, value ? "true" : "false"); }
  bool number_integer(number_integer_t n) override { return pass(Type::number, std::to_string(n)); }
  bool number_unsigned(number_unsigned_t n) override {
    return pass(Type::number, std::to_string(n));
  }
  bool number_float(number_float_t /*nearest*/, const string_t& written) override {
    std::string text = written;
    std::ranges::replace(text, ',', '.');  // The parser puts in the locale's decimal mark.
    return pass(Type::number, std::move(text));
  }
  bool string(string_t& text) override { return pass(Type::string, text); }
  bool binary(binary_t& /*bytes*/) override { return null(); }
  bool key(string_t& name) override {
    handler_.key(name);
    return true;
  }
  bool start_object(std::size_t /*size*/) override { return open(false); }
  bool start_array(std::size_t /*size*/) override { return open(true); }
  bool end_object() override { return close(); }
  bool end_array() override { return close(); }

  bool parse_error(std::size_t /*position*/, const std::string& token,
                   const nlohmann::json::exception& /*error*/) override {
    constexpr std::size_t kShown = 30;
    input_.fail("the JSON is malformed or truncated after " +
                excerpt(token.substr(token.size() - std::min(token.size(), kShown))));
  }

 private:
  using Type = JsonHandler::Type;

  bool pass(Type type, std::string text) {
    handler_.value(type, std::move(text));
    return true;
  }

  bool open(bool array) {
    if (++depth_ > kMaxNesting) {
      input_.fail(fmt::format("values nest deeper than the limit of {}", kMaxNesting));
    }
    handler_.open(array);
    return true;
  }

  bool close() {
    --depth_;
    handler_.close();
    return true;
  }

  const LineReader& input_;
  JsonHandler& handler_;
  int depth_ = 0;
};

}  // namespace

void parse_json(LineReader& input, JsonHandler& handler) {
  JsonLines lines(input);
  std::istream stream(&lines);
  JsonRelay relay(input, handler);
  nlohmann::json::sax_parse(stream, &relay);
}

}  // namespace dspc::io
