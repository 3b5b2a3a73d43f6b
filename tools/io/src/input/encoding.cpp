#include <fmt/format.h>
#include <iconv.h>

#include <algorithm>
#include <array>
#include <cctype>
#include <cerrno>

#include "input/filter.hpp"
#include "text.hpp"

namespace dspc::io {
namespace {

using namespace std::string_view_literals;

struct Signature {
  std::string_view bytes;
  const char* meaning;
};

// UTF-32LE's mark begins with UTF-16LE's, so it comes first.
constexpr std::array kEncodingMarks = {
    Signature{"\xFF\xFE\0\0"sv, "UTF-32LE"}, Signature{"\0\0\xFE\xFF"sv, "UTF-32BE"},
    Signature{"\xFF\xFE", "UTF-16LE"}, Signature{"\xFE\xFF", "UTF-16BE"}};

constexpr std::string_view kWorkbookMark = "\xD0\xCF\x11\xE0";

// The encoding that an XML declaration names, unless it is Unicode: we would have seen that.
std::string declared_encoding(std::string_view declaration) {
  const std::size_t key = declaration.find("encoding");
  const std::size_t quote = declaration.find_first_of("\"'", key);
  if (quote == declaration.npos) return {};
  std::string_view name = declaration.substr(quote + 1);
  name = name.substr(0, name.find_first_of("\"'/"));
  return std::string(same_word(name.substr(0, 3), "utf") ? "" : name);
}

// The encoding that the first bytes reveal: "" for none, and nothing while it is too soon to tell.
std::optional<std::string> revealed_encoding(std::string_view start, bool whole) {
  for (const auto& [mark, encoding] : kEncodingMarks) {
    if (start.starts_with(mark)) return encoding;
    if (!whole && mark.starts_with(start)) return std::nullopt;
  }
  if (start.starts_with(kWorkbookMark)) {
    throw SourceError("this is an Excel workbook: save the sheet as CSV");
  }
  if (kWorkbookMark.starts_with(start)) return std::nullopt;
  if (packing_of(start) != Packing::none) {
    throw SourceError("this is one packed file inside another: unpack the outer one");
  }
  if (start.size() == 1 && start != "\n" && start != "\r") return std::nullopt;
  if (start.size() > 1 && (start[0] == '\0') != (start[1] == '\0')) {
    return start[0] == '\0' ? "UTF-16BE" : "UTF-16LE";
  }
  constexpr std::string_view kXml = "<?xml";
  constexpr std::size_t kLongestDeclaration = 200;
  if (!kXml.starts_with(start.substr(0, kXml.size()))) return "";
  const std::size_t end = start.find_first_of(">\r\n");
  if (end == start.npos && start.size() < kLongestDeclaration) return std::nullopt;
  return declared_encoding(start.substr(0, std::min(end, kLongestDeclaration)));
}

// iconv passes over other characters in a name, and takes what is left for the locale's encoding.
bool is_encoding_name(std::string_view name) {
  return std::ranges::all_of(name, [](unsigned char c) {
    return std::isalnum(c) != 0 || "-_.:"sv.find(static_cast<char>(c)) != std::string_view::npos;
  });
}

// Null if iconv does not know it. Python's spellings, such as latin-1 and euc_jp, are tried too.
iconv_t converter_from(const std::string& encoding) {
  if (!is_encoding_name(encoding)) return nullptr;
  std::string dashed = encoding;
  std::ranges::replace(dashed, '_', '-');
  std::string joined = dashed;
  std::erase(joined, '-');
  for (const std::string& name : {encoding, dashed, joined}) {
    if (name.empty()) break;
    iconv_t converter = iconv_open("UTF-8", name.c_str());
    if (reinterpret_cast<std::intptr_t>(converter) != -1) return converter;
  }
  return nullptr;
}

class Transcoder final : public Filter {
 public:
  Transcoder(std::unique_ptr<Source> upstream, const std::string& encoding)
      : Filter(std::move(upstream)) {
    if (!encoding.empty()) open(encoding);
  }

 private:
  struct Close {
    void operator()(iconv_t converter) const { iconv_close(converter); }
  };

  void open(const std::string& encoding) {
    iconv_t converter = converter_from(encoding);
    if (converter == nullptr) {
      throw SourceError(
          fmt::format("the encoding {} is unknown; --encoding takes those that "
                      "`iconv -l` lists",
                      excerpt(encoding)));
    }
    converter_.reset(converter);
    encoding_ = encoding;
  }

  Verdict inspect(std::string_view start, bool whole) override {
    if (converter_) return Verdict::convert;
    const std::optional<std::string> encoding = revealed_encoding(start, whole);
    if (!encoding) return Verdict::undecided;
    if (encoding->empty()) return Verdict::pass;
    open(*encoding);
    return Verdict::convert;
  }

  Flow convert(std::string& out) override {
    if (convert_pending(out)) return Flow::more;
    const Flow flow = pull();
    if (flow == Flow::end && !pending_.empty()) {
      throw SourceError(fmt::format("the {} text ends inside a character", encoding_));
    }
    return flow;
  }

  // Whether it got anywhere. Text ahead of a bad byte goes out first, so that the line is right.
  bool convert_pending(std::string& out) {
    if (pending_.empty()) return false;
    char* in = pending_.data();
    std::size_t in_left = pending_.size();
    std::string text(4 * in_left + 16, '\0');
    char* next = text.data();
    std::size_t room = text.size();
    const bool stopped = iconv(converter_.get(), &in, &in_left, &next, &room) == std::size_t(-1);
    const bool advanced = in_left < pending_.size();
    if (!advanced && stopped && errno != EINVAL) {
      throw SourceError(
          fmt::format("this is not {} text; name the right one with --encoding", encoding_));
    }
    out.append(text.data(), next);
    pending_.erase(0, pending_.size() - in_left);
    return advanced;
  }

  std::unique_ptr<std::remove_pointer_t<iconv_t>, Close> converter_;
  std::string encoding_;
};

}  // namespace

std::unique_ptr<Source> transcoded(std::unique_ptr<Source> source, const std::string& encoding) {
  return std::make_unique<Transcoder>(std::move(source), encoding);
}

}  // namespace dspc::io
