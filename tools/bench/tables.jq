# The manual's tables. Each public function takes the array of objects that the part of measure.sh
# with its name wrote; `published` and `plot_data` take those of graphs, deletions and large.

def commas: tostring | if length > 3 then (.[:-3] | commas) + "," + .[-3:] else . end;
def digits(n):
  if . == 0 then "0"
  else pow(10; n - 1 - (log10 | floor)) as $scale
    | if $scale <= 1 then round | commas else . * $scale | round / $scale | tostring end
  end;
def time:
  if . < 1e-3 then (. * 1e6 | digits(2)) + " µs"
  elif . < 1 then (. * 1e3 | digits(2)) + " ms"
  else digits(2) + " s" end;
def times: digits(2) + "×";
def line: "| " + join(" | ") + " |";
def table(head; rows): (head | line), "|" + ("---|" * (head | length)), (rows | line), "";

# One array for each value of f, in the order of the input.
def split_by(f): . as $all | reduce (.[] | f) as $key ([]; if index([$key]) then . else . + [$key] end)
  | map(. as $key | $all | map(select(f == $key)));
def megabytes: (.memory / 1e6 | digits(2)) + " MB";
def peak: {memory: (.peak_kib * 1024)} | megabytes;

def one_thread: "dspc, one thread";
def rows($experiment; contestant): map(select(.experiment == $experiment and .contestant == contestant));
def mean: map(.mean) | add / length;
# Each is empty for an experiment that was not run.
def mean_of($experiment; contestant): rows($experiment; contestant) | select(length > 0) | mean;
def speedup($experiment; contestant):
  [rows($experiment; "published")[].mean] as $baseline
  | [rows($experiment; contestant)[].speedup | values] | select(length > 0)
  | if length == 1 then .[0]
    else ($baseline | add) / ([$baseline, .] | transpose | map(.[0] / .[1]) | add) end;
def or_blank(f): first(f, "");
def gain($experiment): or_blank(mean_of($experiment; one_thread) / mean_of($experiment; "dspc") | times);
def result($experiment):
  or_blank((mean_of($experiment; one_thread) | time) + or_blank(" (\(speedup($experiment; one_thread) | times))"));
def by_graph: map(.graph += or_blank(", " + (.variant | values))) | split_by(.graph);
def two_digits: pow(10; (log10 | floor) - 1) as $unit | . / $unit | round * $unit | digits(2);

def published: by_graph
  | table(["One thread", "Build", "Query", "Insertion", "Deletion", "Two threads: build", "insertion", "deletion"];
      .[] | [.[0].graph, result("build", "query", "insert"), or_blank(mean_of("delete"; one_thread) | time),
             gain("build", "insert", "delete")]),
    table(["Deletion", "Samples", "DecSPC", "Speedup, one thread", "Least and most of a seed"];
      .[] | select(speedup("delete"; one_thread))
      | [.[0].graph, (rows("delete"; "published") | (map(.count) | add | commas), (mean | time)),
         (speedup("delete"; one_thread) | two_digits + "×"),
         (rows("delete"; one_thread) | map(.speedup)
          | or_blank(select(length > 1) | "\(min | two_digits) to \(max | two_digits)×"))]),
    table(["Graph", "Labels, millions", "Bytes a label", "At the peak of a build", "HP-SPC", "IncSPC", "`check`"];
      .[] | rows("build"; "dspc")[] as $built
      | [.[0].graph, ($built | .labels / 1e6, .bytes_a_label, .peak_bytes_a_label | digits(2)),
         (mean_of("build", "insert"; "published"), mean_of("check, against a build"; "dspc") | time)]),
    "A batch of queries on one thread: \(map(speedup("query"; "dspc, batch, one thread")) | "\(min | times) to \(max | times)")",
    (.[] | select(mean_of("weight"; one_thread)) | "A weight change: \(result("weight"))\n");

def plot_data: ["graph", "build", "insertion", "deletion", "query"],
    (by_graph[] | [.[0].graph, speedup("build", "insert", "delete", "query"; one_thread)] | select(length == 5))
  | @tsv;

def changed: [.renewed_count, .renewed_distance, .inserted, .removed] | add;
def sizes:
  table(["Update", "Graph", "Mean time", "Labels changed", "Vertices visited", "Time a visit"];
    map(select(.contestant == one_thread)) | split_by(.experiment)[][]
    | [.experiment, .graph, (.mean | time), (changed | digits(2)), (.visited | digits(2)),
       (.mean / .visited | time)]);

def orders:
  table(["Graph", "Order", "Labels", "Time"]; .[] | [.graph, .order, (.labels | commas), (.seconds | time)]);

def stream:
  table(["Order", "Labels after ¼", "½", "¾", "All", "Fresh orders", "Time"];
    split_by(.policy)[]
    | [.[0].policy, (.[].summary.labels | commas), (last | (.summary.reorders | commas), (.seconds | time))]);

def only($experiment; contestant): rows($experiment; contestant)[0] // empty;
def size: if . < 1e9 then (. / 1e6 | digits(2)) + " MB" else (. / 1e9 | digits(2)) + " GB" end;
def search: "dspc, search layout";
def labels: "dspc, labels";

def layouts: by_graph
  | table(["Graph", "Edges", "Plain search", "Search layout", "Its memory", "Labels", "Their build", "Their memory", "Their update", "Queries an update"];
      .[] | [.[0].graph, (only("layouts: build"; search).edges | commas),
             (map(select(.experiment == "layouts: query")) | .[0:2][].mean | time),
             (only("layouts: build"; search).bytes | size), (only("layouts: query"; labels).mean | time),
             (only("layouts: build"; labels) | (.mean | time), (.bytes | size)),
             (only("layouts: update"; labels)
              | (.mean | time), (.queries_for_each_update_to_pay | if . then two_digits else "never" end))]),
    table(["Graph", "Search: speedup", "Two threads", "Update", "Estimate: time", "Memory", "Build", "Query"];
      .[] | only("layouts: query"; labels).mean as $query
      | [.[0].graph, (only("layouts: query", "layouts: span of queries"; search).speedup | times),
         (only("layouts: update"; search).mean, only("estimate"; "dspc").mean | time),
         (only("layouts: build"; labels)
          | .expected_bytes / .bytes, .expected_seconds / .mean, .expected_query_us / 1e6 / $query | times)]);

def huge: table(["Whole command", "Time", "Peak memory"]; .[] | [.task, (.seconds | time), (.peak_kib * 1024 | size)]);

def live: by_graph
  | table(["Graph", "Commit", "Its cost", "Query, one thread", "Two threads", "Open after a kill", "Worst query: hub", "Reorder", "Checkpoint"];
      .[] | [.[0].graph, (only("live: commit"; "LiveIndex").mean | time),
             (only("live: " + ("commit", "query, threads: 1", "query, threads: 2", "open after a kill"); "LiveIndex")
              | 1 / .speedup | times),
             (only("live: query during a " + ("hub's removal", "reorder", "checkpoint"); "LiveIndex").worst_ms / 1e3 | time)]);
