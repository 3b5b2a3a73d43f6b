#include <ostream>

#include "dspc/verify/verify.hpp"
#include "subjects.hpp"

namespace dspc::verify {

void replay(
    const reference::Case& input, const SubjectSettings& subject,
    const std::function<void(const reference::Operation& query, const reference::Reply&)>& take) {
  validate(subject);
  for (const reference::Case& earlier : input.earlier) replay(earlier, subject, take);
  const Options options = remembered_options(input, subject).value_or(plain_options(subject));
  const auto instance = make_subject(subject, options, true);
  instance->run_script(input, {.statement = subject.statement});
  instance->build(input.graph);
  std::vector<reference::Operation> batch;
  for (const reference::Operation& operation : input.operations) {
    if (operation.is_query()) {
      if (!batch.empty()) instance->apply_batch(std::exchange(batch, {}));
      take(operation, ask(*instance, operation, subject.statement.answers));
    } else if (subject.statement.batches) {
      batch.push_back(operation);
    } else {
      instance->apply(operation);
    }
  }
  if (!batch.empty()) instance->apply_batch(batch);
}

void replay(const reference::Case& input, const SubjectSettings& subject, std::ostream& out) {
  replay(input, subject, [&](const reference::Operation& query, const reference::Reply& reply) {
    out << reply_line(query, reply) << '\n';
  });
}

}  // namespace dspc::verify
