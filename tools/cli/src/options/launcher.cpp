#include "options/launcher.hpp"

#include <fmt/format.h>
#include <sched.h>
#include <unistd.h>

#include <algorithm>
#include <charconv>
#include <cstdlib>
#include <filesystem>
#include <sstream>
#include <thread>
#include <utility>

#include "options/process.hpp"
#include "parsing/arguments.hpp"

namespace dspc::cli {
namespace {

struct Launcher {
  const char* rank;
  const char* size;
  const char* local_size;  ///< Null if no one variable holds it.
};

// Slurm comes last: the ranks that mpirun starts on a node all inherit one SLURM_PROCID. A batch
// script has that too, and SLURM_NTASKS, but only srun sets the variables of a step.
constexpr Launcher kLaunchers[] = {
    {"OMPI_COMM_WORLD_RANK", "OMPI_COMM_WORLD_SIZE", "OMPI_COMM_WORLD_LOCAL_SIZE"},
    {"PMI_RANK", "PMI_SIZE", "MPI_LOCALNRANKS"},  // Hydra, of MPICH and Intel MPI.
    {"PMI_RANK", "PMI_SIZE", "PMI_LOCAL_SIZE"},   // Cray's.
    {"SLURM_PROCID", "SLURM_STEP_NUM_TASKS", nullptr},
};

// How the names of those launchers' processes start.
constexpr std::string_view kMpiPrograms[] = {"mpirun", "mpiexec",   "orte", "prte",
                                             "hydra_", "pmi_proxy", "palsd"};

bool is_set(const char* variable) {
  return variable != nullptr && std::getenv(variable) != nullptr;
}

std::string value_of(const char* variable) { return is_set(variable) ? std::getenv(variable) : ""; }

std::optional<std::uint32_t> number_of(std::string_view text) {
  std::uint32_t number = 0;
  const auto [end, error] = std::from_chars(text.data(), text.data() + text.size(), number);
  if (error != std::errc() || end != text.data() + text.size()) return std::nullopt;
  return number;
}

std::optional<std::uint32_t> number_in(const char* variable) {
  return number_of(value_of(variable));
}

bool launches_mpi(Process process) {
  const std::vector<std::string> arguments = process.arguments();
  if (arguments.empty()) return false;
  const std::string name = std::filesystem::path(arguments.front()).filename();
  return std::ranges::any_of(kMpiPrograms, [&](auto start) { return name.starts_with(start); });
}

/// The process that Slurm started and this one descends from, unless MPI has launched it since.
std::optional<Process> slurm_task() {
  const std::optional<std::uint32_t> task = number_in("SLURM_TASK_PID");
  if (!task) return std::nullopt;
  for (Process process{::getpid()}; process.id != 0; process = process.parent()) {
    if (launches_mpi(process)) break;
    if (std::cmp_equal(process.id, *task)) return process;
  }
  return std::nullopt;
}

/// The script's copy has a fixed name, which `exec` loses, and its parent has a title such as
/// "slurmstepd: [7.batch]", which /proc may hide.
bool is_batch_script(Process task) {
  const auto has = [](Process process, std::string_view part) {
    return std::ranges::any_of(process.arguments(), [&](const std::string& argument) {
      return argument.find(part) != std::string::npos;
    });
  };
  return has(task, "/slurm_script") || has(task.parent(), ".batch]");
}

/// sbatch hands on the variables of whoever calls it, and its manual says that "SLURM_* variables
/// are always propagated". A job that a step or an MPI rank submits thus has that one's rank and
/// size, and only the tree of processes shows that they are not its own.
bool is_left_over(const Launcher& launcher) {
  const std::optional<Process> task = slurm_task();
  if (!task) return false;
  if (launcher.local_size == nullptr) return is_batch_script(*task);  // srun sets its own anew.
  const std::vector<std::string> at_start = task->environment();
  const auto unchanged = [&](const char* variable) {
    return std::ranges::count(at_start, fmt::format("{}={}", variable, value_of(variable))) > 0;
  };
  return unchanged(launcher.rank) && unchanged(launcher.size);
}

bool gave_rank(const Launcher& launcher) {
  return is_set(launcher.rank) && is_set(launcher.size) && !is_left_over(launcher);
}

const Launcher* find_launcher() {
  for (const Launcher& launcher : kLaunchers) {
    if (gave_rank(launcher)) return &launcher;
  }
  return nullptr;
}

/// The local size, if mpirun or mpiexec gave one.
std::optional<std::uint32_t> local_ranks_of_mpi() {
  for (const Launcher& launcher : kLaunchers) {
    if (is_set(launcher.local_size) && gave_rank(launcher)) return number_in(launcher.local_size);
  }
  return std::nullopt;
}

/// The step lists its nodes' tasks in runs: "2(x3),1" stands for 2, 2, 2, 1.
std::optional<std::uint32_t> local_ranks_of_slurm() {
  std::uint32_t node = number_in("SLURM_NODEID").value_or(0);
  std::istringstream runs(value_of("SLURM_STEP_TASKS_PER_NODE"));
  for (std::string run; std::getline(runs, run, ',');) {
    const std::size_t mark = run.find("(x");
    const std::optional<std::uint32_t> nodes =
        mark == std::string::npos ? 1 : number_of(run.substr(mark + 2, run.size() - mark - 3));
    if (!nodes) break;
    if (node < *nodes) return number_of(run.substr(0, mark));
    node -= *nodes;
  }
  return std::nullopt;
}

/// A shell from salloc or `srun --pty` has the variables of a step, but what is typed there runs
/// once.
bool typed_in_a_slurm_shell() {
  constexpr std::uint32_t kLastNormalStep = 0xfffffff0;
  if (is_set("OMPI_COMM_WORLD_RANK") || is_set("MPI_LOCALNRANKS")) return false;
  if (number_in("SLURM_STEP_ID") > kLastNormalStep) return true;
  return is_set("SLURM_PTY_PORT") && value_of("SLURM_TASK_PID") != std::to_string(::getpid()) &&
         (::isatty(STDIN_FILENO) != 0 || ::isatty(STDERR_FILENO) != 0);
}

[[noreturn]] void refuse_lone_process(std::string_view cause) {
  throw UsageError(fmt::format("{}; start dspc with srun or mpirun, or give K/N", cause));
}

}  // namespace

reference::Shard launched_shard() {
  const Launcher* const launcher = find_launcher();
  if (launcher == nullptr) {
    refuse_lone_process(is_set("SLURM_PROCID") || is_set("SLURM_JOB_ID")
                            ? "this is a Slurm job but no job step, so no other shard would run"
                            : "no launcher started this process");
  }
  const std::optional<std::uint32_t> rank = number_in(launcher->rank);
  const std::optional<std::uint32_t> size = number_in(launcher->size);
  if (!rank || !size || *rank >= *size) {
    throw UsageError(fmt::format("{}={} and {}={} name no shard", launcher->rank,
                                 value_of(launcher->rank), launcher->size,
                                 value_of(launcher->size)));
  }
  if (*size > 1 && typed_in_a_slurm_shell()) {
    refuse_lone_process("this is Slurm's interactive shell, so no other shard would run");
  }
  return {*rank, *size};
}

unsigned local_ranks() {
  if (find_launcher() == nullptr || typed_in_a_slurm_shell()) return 1;
  const std::optional<std::uint32_t> of_mpi = local_ranks_of_mpi();
  return std::max(1U, of_mpi ? *of_mpi : local_ranks_of_slurm().value_or(1));
}

unsigned share_of_cores(unsigned ranks) {
  const unsigned on_node =
      number_in("SLURM_CPUS_ON_NODE").value_or(std::thread::hardware_concurrency());
  unsigned share = on_node / ranks;
  if (cpu_set_t bound; ::sched_getaffinity(0, sizeof bound, &bound) == 0) {
    share = std::min<unsigned>(share, CPU_COUNT(&bound));
  }
  return std::max(1U, share);
}

}  // namespace dspc::cli
