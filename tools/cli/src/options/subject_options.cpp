#include "options/subject_options.hpp"

#include "options/settings.hpp"

namespace dspc::cli {

void declare_engine(Arguments& arguments, verify::SubjectSettings& subject) {
  arguments.section("What is tested");
  arguments.option("--engine", "dspc|published",
                   one_of(subject.engine, {{"dspc", verify::Engine::dspc},
                                           {"published", verify::Engine::published}}),
                   "This engine, which is the default, or the paper's algorithm with its errors "
                   "mended. The latter keeps outdated labels, so only its answers are judged.");
  std::string flaws;
  for (const reference::Flaw flaw : reference::kFlaws) {
    flaws += (flaws.empty() ? "" : ", ") + std::string(to_string(flaw));
  }
  std::string planted;
  for (const reference::Flaw flaw : reference::kPlantedFlaws) {
    planted += (planted.empty() ? "" : ", ") + std::string(to_string(flaw));
  }
  const auto add_flaw = [&subject, all = flaws + ", " + planted](const std::string& word) {
    const std::optional<reference::Flaw> flaw = reference::parse_flaw(word);
    if (!flaw) throw UsageError("expected one of " + all);
    subject.flaws.push_back(*flaw);
  };
  arguments
      .option("--flaw", "NAME", add_flaw,
              "With --engine published, put an error back: " + flaws +
                  ". Or plant a subtler one: " + planted + ". May be repeated.")
      .repeated();
  declare_deletion(arguments, subject.deletion);
  declare_layout(arguments, subject.layout,
                 "The engine's layout. Generated cases use all three unless told.");
  declare_threads(arguments, subject.threads);
}

}  // namespace dspc::cli
