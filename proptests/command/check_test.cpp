#include <unistd.h>

#include "command/shell.hpp"

namespace dspc::command_test {
namespace {

using Check = CommandTest;

TEST_F(Check, SaysWhatWasCompleteAndWhatSampled) {
  const json small = json_of("dspc check g.dspc --json");
  EXPECT_EQ(small["whole_index"], true);
  EXPECT_EQ(small["espc"]["extent"], "complete");
  EXPECT_EQ(small["espc"]["pairs"], 25);
  const json large =
      json_of("dspc build tree:600 -o t.dspc && dspc check t.dspc --sources 3 --json");
  EXPECT_EQ(large["canonicity"]["extent"], "complete");
  EXPECT_EQ(large["espc"]["extent"], "sampled");
  EXPECT_EQ(large["espc"]["sources"], 3);
  EXPECT_EQ(json_of("dspc check t.dspc --sources 0 --json")["espc"]["extent"], "skipped");
}

TEST_F(Check, FindsAWrongLabelUnderValidChecksums) {
  save_with_wrong_count("g.dspc", "bad.dspc");
  expect_finding("dspc check bad.dspc", "vertex e, hub d");
  const json violation = json::parse(run("dspc check bad.dspc --json").out)["violations"][0];
  EXPECT_EQ(violation["found"]["count"], "2");
  EXPECT_EQ(violation["expected"]["count"], "1");
}

TEST_F(Check, ComparesEdgesWithAFile) {
  output_of("tac g.txt | dspc check g.dspc --graph -");
  write_file("other.txt", "b a\na c\nb d\nc d\na e\nx y\n");
  const Outcome outcome = run("dspc check g.dspc --graph other.txt");
  EXPECT_EQ(outcome.status, 1);
  EXPECT_THAT(outcome.out,
              AllOf(HasSubstr("3 differences"), HasSubstr("d e: in the index but not"),
                    HasSubstr("a e: in the file but not"), HasSubstr("x y: in the file but not"),
                    Not(HasSubstr("is right"))));
  expect_refusal("dspc check g.dspc --graph g.txt --directed", "g.dspc is undirected");

  output_of("echo a b 1.5 | dspc build - --directed --weighted -o w.dspc");
  output_of("echo a b 1.50 | dspc check w.dspc --graph -");
  expect_finding("echo a b 2 | dspc check w.dspc --graph -", "weighs 1.5 in the index but 2");
  expect_finding("echo b a 1.5 | dspc check w.dspc --graph -", "2 differences");
}

TEST_F(Check, RefusesOptionsThatContradict) {
  expect_refusal("dspc check", "either INDEX or --labels");
  expect_refusal("dspc check g.dspc --labels l --graph g.txt --order o",
                 "either INDEX or --labels");
  expect_refusal("dspc check --labels l --graph g.txt", "requires --order");
  expect_refusal("dspc check g.dspc --order o", "--order requires --labels");
  expect_refusal("dspc check g.dspc --repair", "requires --output");
  expect_refusal("dspc check g.dspc -o x", "requires --repair");
  expect_refusal("dspc check g.dspc --repair -o x --shard 0/2", "excludes");
}

class TextLabels : public CommandTest {
 protected:
  /// The command that checks the labels of g.dspc after a shell filter.
  static std::string check_after(const std::string& filter) {
    return "dspc export g.dspc order > order && dspc export g.dspc labels | " + filter +
           " > labels && dspc check --labels labels --graph g.txt --order order";
  }
};

TEST_F(TextLabels, PassAsOtherProgramsWriteThem) {
  for (const std::string filter :
       {"cat", "tac", "cut -f1-4", "tr '\\t' ' '", "tr '\\t' ,", "tr '\\t' ';'", "sed 's/$/\\r/'",
        "gzip", "sed '1i Vertex\\tHub\\tDistance\\tCount'", "sed '1i # comment\\n'",
        "sed '1i My labels\\nvertex\\thub\\tdistance\\tcount'", "tr '\\t' , | sed 's/$/,,/'"}) {
    output_of(check_after(filter));
  }
}

TEST_F(TextLabels, FailIfWrong) {
  expect_finding(check_after("grep -v '^e.d'"), "missing");
  expect_finding(check_after("sed '$a e\\ta\\t3\\t1'"), "vertex e, hub a");
  expect_finding(check_after("sed 's/^a.d.2.2/a\\td\\t2\\t3/'"), "count");
  expect_finding(check_after("sed 's/^a.d.2.2/a\\td\\t2.5\\t2/'"), "2.5");
  expect_finding(check_after("sed '/^a.d/s/canonical/non-canonical/'"), "canonical");
  expect_finding(check_after("sed '$p'"), "structure: vertex e");
  expect_finding(check_after("sed d"), "structure: vertex");
}

TEST_F(TextLabels, AreRefusedIfUnreadable) {
  for (const std::string line : {"a\\tz\\t1\\t1", "a\\td\\tfar\\t1", "a\\td\\t2\\t-1", "a\\td\\t2",
                                 "a\\td\\t2\\t2\\tmaybe", "a\\td\\t2\\t2\\tcanonical\\tin"}) {
    expect_refusal(check_after("sed '2i " + line + "'"), "labels:2: ");
  }
  expect_refusal(check_after("cat") + " --directed", "in or out");
}

constexpr const char* kDistanceLabels = "grep -v non-canonical | cut -f1-3,6";

TEST_F(TextLabels, MayGiveDistancesAlone) {
  const std::string canonical = kDistanceLabels;
  EXPECT_THAT(output_of(check_after(canonical)), HasSubstr("every distance is exact"));
  EXPECT_EQ(json_of(check_after(canonical) + " --json")["distances_only"], true);
  expect_finding(check_after(canonical + " | grep -v '^e.d'"),
                 "missing label: found no label; expected distance 1\n");
  expect_finding(check_after(canonical + " | sed '$a e a 3'"), "not canonical");
  const json wrong =
      json::parse(run(check_after(canonical + " | sed '/^a.d/s/2/3/'") + " --json").out);
  EXPECT_EQ(wrong["violations"][0]["found"], json({{"distance", "3"}}));

  output_of("echo e a >> g.txt && dspc build g.txt --directed -o g.dspc");
  output_of(check_after(canonical) + " --directed");
  expect_finding(
      check_after(canonical + " | sed 's/in$/x/; s/out$/in/; s/x$/out/'") + " --directed",
      "FAILED");
  expect_refusal(check_after(canonical), "--directed");
}

TEST_F(TextLabels, MayBeStaleIfThatIsAllowed) {
  const auto with = [](const std::string& label) { return "sed '$a " + label + "'"; };
  const std::string allow = " --allow-stale";
  EXPECT_THAT(run(check_after(with("e a 4 1"))).err, HasSubstr("try --allow-stale"));
  EXPECT_THAT(output_of(check_after(with("e a 4 1")) + allow), HasSubstr("1 label allowed"));
  EXPECT_EQ(json_of(check_after(with("e a 4 1")) + allow + " --json")["stale_labels"], 1);
  EXPECT_EQ(json_of("dspc check g.dspc --json" + allow)["stale_labels"], 0);
  expect_finding(check_after(with("e a 3 1")) + allow, "surplus label at the true distance, 3");
  output_of(check_after(kDistanceLabels + (" | " + with("e a 3"))) + allow);
  expect_finding(check_after(kDistanceLabels + (" | " + with("e a 2"))) + allow,
                 "surplus label below the true distance, 3");
  expect_refusal("dspc check g.dspc --repair -o x" + allow, "excludes");
}

using Repair = CommandTest;

TEST_F(Repair, RebuildsWrongDamagedOrMissingLabels) {
  const std::string right = read_file("g.dspc");
  const std::size_t labels_start = json_of("dspc stats g.dspc --json")["graph_bytes"];
  save_with_wrong_count("g.dspc", "wrong.dspc");
  std::string flipped = right;
  flipped[labels_start + 1] ^= 4;
  for (const std::string& bytes :
       {read_file("wrong.dspc"), flipped, right.substr(0, labels_start), right}) {
    write_file("x.dspc", bytes);
    EXPECT_THAT(output_of("dspc check x.dspc --repair -o out.dspc"),
                HasSubstr("Repaired: out.dspc"));
    EXPECT_EQ(read_file("out.dspc"), right);
    EXPECT_EQ(read_file("x.dspc"), bytes);
    EXPECT_EQ(json_of("dspc check x.dspc --repair -o x.dspc --json")["passed"], bytes == right);
    EXPECT_EQ(read_file("x.dspc"), right);
  }
}

TEST_F(Repair, SavesNothingIfTheGraphIsNotIntact) {
  std::string bytes = read_file("g.dspc");
  bytes[json_of("dspc stats g.dspc --json")["graph_bytes"].get<std::size_t>() - 1] ^= 1;
  write_file("x.dspc", bytes);
  expect_finding("dspc check x.dspc --repair -o out.dspc", "Not repaired");
  expect_finding("head -c 20 g.dspc | dspc check - --repair -o out.dspc", "Not repaired");
  expect_finding("echo a b | dspc check g.dspc --graph - --repair -o out.dspc", "Not repaired");
  EXPECT_THAT(files_in(), ElementsAre("g.dspc", "g.txt", "x.dspc"));
}

using Shards = CommandTest;

TEST_F(Shards, ShareTheWorkAndNoneClaimsTheWhole) {
  const json built = json_of("dspc build power-law:700 -o p.dspc --json");
  std::uint64_t labels = 0;
  for (const std::string shard : {"0/3", "1/3", "2/3"}) {
    const json part = json_of("dspc check p.dspc --json --shard " + shard);
    EXPECT_EQ(part["whole_index"], false);
    EXPECT_LT(part["canonicity"]["labels"], built["labels"]);
    labels += part["canonicity"]["labels"].get<std::uint64_t>();
  }
  EXPECT_EQ(labels, built["labels"]);
  for (const std::string shard : {"3/3", "0/0", "1", "-1/2", "a/b", "1/2/3"}) {
    expect_refusal("dspc check p.dspc --shard " + shard, "--shard '" + shard + "'");
  }
}

/// A command with these variables of a launcher and no others.
std::string launched(const std::string& variables,
                     const std::string& command = "dspc check g.dspc --shard auto --json") {
  return "unset ${!OMPI_@} ${!SLURM_@} ${!PMI_@} ${!MPI_@}; " + variables + ' ' + command;
}

TEST_F(Shards, FollowTheLauncher) {
  const auto shard_with = [](const std::string& variables) {
    const json report = json_of(launched(variables));
    return report["shard"].dump() + '/' + report["shards"].dump();
  };
  const std::string step = "SLURM_PROCID=2 SLURM_NTASKS=5 SLURM_STEP_ID=0 SLURM_STEP_NUM_TASKS=4";
  EXPECT_EQ(shard_with(step), "2/4");
  EXPECT_EQ(shard_with("PMI_RANK=5 PMI_SIZE=6"), "5/6");
  EXPECT_EQ(shard_with(step + " PMI_RANK=5 PMI_SIZE=6"), "5/6");
  EXPECT_EQ(shard_with(step + " OMPI_COMM_WORLD_RANK=1 OMPI_COMM_WORLD_SIZE=2"), "1/2");
  expect_refusal(launched(""), "give K/N");
  for (const std::string bad : {"SLURM_PROCID=5 SLURM_STEP_NUM_TASKS=5", "PMI_RANK=-1 PMI_SIZE=2",
                                "PMI_RANK= PMI_SIZE=2", "PMI_RANK=0 PMI_SIZE=2x"}) {
    expect_refusal(launched(bad), "name no shard");
  }
}

TEST_F(Shards, NeverRunAloneInASlurmScriptOrShell) {
  const std::string script = "SLURM_JOB_ID=7 SLURM_PROCID=0 SLURM_NTASKS=8";
  const std::string step = script + " SLURM_STEP_NUM_TASKS=8";
  const std::string salloc = step + " SLURM_STEP_ID=4294967290";
  const std::string pty = step + " SLURM_STEP_ID=0 SLURM_PTY_PORT=1";
  expect_refusal(launched(script), "with srun or mpirun");
  expect_refusal(launched(script, "dspc verify --shard auto"), "with srun or mpirun");
  expect_refusal(launched(salloc), "with srun or mpirun");
  expect_refusal(launched(pty) + " < /dev/ptmx", "with srun or mpirun");

  // A launcher that is started there does run every shard.
  output_of(launched(pty));
  output_of(
      launched(pty + " SLURM_TASK_PID=$$", "exec dspc check g.dspc --shard auto < /dev/ptmx"));
  output_of(launched(salloc + " PMI_RANK=1 PMI_SIZE=2 MPI_LOCALNRANKS=2"));
  output_of(launched(salloc + " OMPI_COMM_WORLD_RANK=1 OMPI_COMM_WORLD_SIZE=2"));
}

TEST_F(Shards, TakeNoRankFromWhoeverSubmittedTheJob) {
  // Shells under other names stand in for Slurm's and MPI's processes.
  const auto as = [](const std::string& name, const std::string& script) {
    return "bash -c 'exec -a \"$0\" bash " + script + "' '" + name + "'";
  };
  output_of(R"(mkdir job7
      echo 'dspc check g.dspc --shard auto --json; exit $?' > check
      echo 'export SLURM_TASK_PID=$$; source inside; exit $?' | tee task > job7/slurm_script
      echo 'bash task; exit $?' > daemon)");
  const auto job = [](const std::string& variables, const std::string& inside,
                      const std::string& start) {
    return "cat > inside << 'END'\n" + inside + "\nEND\n" + launched(variables, start);
  };
  const std::string step = "SLURM_PROCID=0 SLURM_STEP_ID=0 SLURM_STEP_NUM_TASKS=4";
  const std::string rank = step + " OMPI_COMM_WORLD_RANK=1 OMPI_COMM_WORLD_SIZE=2";
  const std::string script = "bash job7/slurm_script";
  for (const std::string& submitter : {step, rank, step + " PMI_RANK=0 PMI_SIZE=4"}) {
    expect_refusal(job(submitter, "bash check", script), "with srun or mpirun");
    expect_refusal(job(submitter, "exec dspc check g.dspc --shard auto",
                       as("slurmstepd: [7.batch]", "daemon")),
                   "with srun or mpirun");
  }

  // A launcher in that job counts, even if it gives the same numbers again.
  EXPECT_EQ(json_of(job(rank, "bash check", as("slurmstepd: [7.0]", "daemon")))["shards"], 4);
  EXPECT_EQ(json_of(job(rank, as("mpirun", "check"), script))["shards"], 2);
  EXPECT_EQ(json_of(job(step, "PMI_RANK=1 PMI_SIZE=3 bash check", script))["shards"], 3);
}

TEST_F(Shards, ShareTheirNode) {
  const auto share_with = [](const std::string& variables, const std::string& options = "auto") {
    return run(launched(variables, "dspc check g.dspc --shard " + options)).err;
  };
  const std::string step =
      "SLURM_PROCID=0 SLURM_STEP_NUM_TASKS=19 SLURM_STEP_TASKS_PER_NODE='2(x3),5,1,7' "
      "SLURM_NODEID=";
  const std::string hydra = "PMI_RANK=0 PMI_SIZE=9999 MPI_LOCALNRANKS=";
  EXPECT_THAT(share_with(step + "2"), HasSubstr("one of 2 on its node"));
  EXPECT_THAT(share_with(step + "3", "4/19"), HasSubstr("one of 5 on its node"));
  EXPECT_EQ(share_with(step + "4"), "");
  EXPECT_THAT(share_with(step + "5 PMI_RANK=0 PMI_SIZE=19"), HasSubstr("one of 7"));
  EXPECT_THAT(share_with(step + "5 " + hydra + "3"), HasSubstr("one of 3"));
  EXPECT_THAT(
      share_with("OMPI_COMM_WORLD_RANK=0 OMPI_COMM_WORLD_SIZE=8 OMPI_COMM_WORLD_LOCAL_SIZE=4"),
      HasSubstr("one of 4"));
  EXPECT_THAT(share_with(hydra + "4096"), HasSubstr("takes 1 thread and"));
  EXPECT_THAT(share_with(hydra + "2 SLURM_CPUS_ON_NODE=3"), HasSubstr("takes 1 thread and"));
  EXPECT_THAT(share_with(hydra + "4", "auto --threads 3 --max-memory 1G"),
              HasSubstr("takes 3 threads and 1.0 GiB"));

  // Sizes are shown in powers of 1,024, so this changes the unit and not the figure.
  const auto memory_of = [&](const std::string& ranks) {
    const std::string text = share_with(hydra + ranks);
    return text.substr(text.rfind(" and ") + 5);
  };
  EXPECT_NE(memory_of("2"), memory_of("2048"));
  EXPECT_NEAR(std::stod(memory_of("2")), std::stod(memory_of("2048")), 0.11);
}

TEST_F(Shards, RunUnderMpirun) {
  if (!installed("mpirun") || !installed("ompi_info")) GTEST_SKIP() << "Open MPI is not installed";
  // mpirun is not for root, so root hands the job to an ordinary user, who needs to reach the
  // files.
  const std::string user =
      ::geteuid() == 0 ? "setpriv --reuid=65534 --regid=65534 --clear-groups " : "";
  output_of("cp \"$(command -v dspc)\" . && dspc build power-law:700 -o p.dspc");
  save_with_wrong_count("p.dspc", "bad.dspc");
  output_of("chmod -R a+rwX .");
  if (run(user + "./dspc --version").status != 0) GTEST_SKIP() << "no ordinary user is available";
  const std::string mpirun =
      "HOME=$PWD TMPDIR=$PWD " + user +
      "mpirun -n 3 --host localhost:3 --bind-to none --mca oob_tcp_if_include lo ";

  std::vector<int> shards;
  for (const std::string& line :
       lines_of(output_of(mpirun + "./dspc check p.dspc --shard auto --json"))) {
    shards.push_back(json::parse(line)["shard"]);
  }
  EXPECT_THAT(shards, testing::UnorderedElementsAre(0, 1, 2));

  EXPECT_THAT(
      lines_of(output_of(
          "for k in 0 1 2; do dspc check bad.dspc --sources 0 --shard $k/3 >&2; echo $?; done")),
      AllOf(testing::Contains("0"), testing::Contains("1")));
  EXPECT_EQ(run(mpirun + "./dspc check bad.dspc --sources 0 --shard auto").status, 1);
}

}  // namespace
}  // namespace dspc::command_test
