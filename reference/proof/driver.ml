(* proved_check EDGES ORDER LABELS gives the three files of `dspc export` to the extracted check.
   Nothing here is proved. It splits lines, numbers the names, and scales decimals to integers. *)

module E = Extracted

let stop status format = Printf.kfprintf (fun _ -> exit status) stderr (format ^^ "\n")

(* A status to exit with, and its cause. [each_line] adds the place. *)
exception Refused of int * string

let unreadable format = Printf.ksprintf (fun cause -> raise (Refused (2, cause))) format

(* Gives [use] the tab-separated fields of each line that is not blank. *)
let each_line file use =
  let input = try open_in_bin file with Sys_error cause -> stop 2 "%s" cause in
  let number = ref 0 in
  try
    while true do
      let line = input_line input in
      incr number;
      let length = String.length line - if String.ends_with ~suffix:"\r" line then 1 else 0 in
      if String.trim line <> "" then use (String.split_on_char '\t' (String.sub line 0 length))
    done
  with
  | End_of_file -> close_in input
  | Sys_error cause -> stop 2 "%s: %s" file cause
  | Refused (status, cause) -> stop status "%s:%d: %s" file !number cause

let is_digits text = text <> "" && String.for_all (fun c -> '0' <= c && c <= '9') text

let whole text =
  if is_digits text then Z.of_string text else unreadable "%S is not a whole number" text

let decimal text =
  match String.split_on_char '.' text with
  | [ units ] when is_digits units -> Q.of_bigint (whole units)
  | [ units; fraction ] when is_digits units && is_digits fraction ->
      Q.make (whole (units ^ fraction)) (Z.pow (Z.of_int 10) (String.length fraction))
  | _ -> unreadable "%S is not a plain decimal number" text

(* [scale] makes every weight whole, and so the length of every path. *)
let scaled scale length =
  let product = Q.mul length (Q.of_bigint scale) in
  if Z.equal (Q.den product) Z.one then Q.num product
  else raise (Refused (1, "FAILED: no sum of the weights gives this distance"))

(* An export spells a name the same way in all three files, so quotes need no undoing. *)
let read_order file =
  let ranks = Hashtbl.create 1024 in
  each_line file (function
    | [ name ] when Hashtbl.mem ranks name -> unreadable "vertex %S comes twice" name
    | [ name ] -> Hashtbl.add ranks name (Hashtbl.length ranks)
    | _ -> unreadable "expected one vertex on a line");
  let rank name =
    try Hashtbl.find ranks name with Not_found -> unreadable "unknown vertex %S" name
  in
  (Hashtbl.length ranks, rank)

let no_kind = "expected a first line such as \"# dspc edges: undirected unweighted\""

(* Whether the graph is directed, and whether it is weighted. *)
let kind_of = function
  | [ "# dspc edges: undirected unweighted" ] -> (false, false)
  | [ "# dspc edges: undirected weighted" ] -> (false, true)
  | [ "# dspc edges: directed unweighted" ] -> (true, false)
  | [ "# dspc edges: directed weighted" ] -> (true, true)
  | _ -> unreadable "%s" no_kind

let read_edges file size rank =
  let kind = ref None and edges = ref [] and scale = ref Z.one in
  let add u v weight =
    edges := (Z.of_int (rank u), Z.of_int (rank v), weight) :: !edges;
    scale := Z.lcm !scale (Q.den weight)
  in
  each_line file (fun fields ->
      match (!kind, fields) with
      | None, _ -> kind := Some (kind_of fields)
      | _, [ "# isolated vertex:"; name ] -> ignore (rank name)
      | Some (_, false), [ u; v ] -> add u v Q.one
      | Some (_, true), [ u; v; weight ] -> add u v (decimal weight)
      | Some (_, false), _ -> unreadable "expected two vertices, separated by a tab"
      | Some (_, true), _ -> unreadable "expected two vertices and a weight, separated by tabs");
  let arc (source, target, weight) = { E.source; target; weight = scaled !scale weight } in
  match !kind with
  | None -> stop 2 "%s:1: %s" file no_kind
  | Some (directed, _) ->
      ({ E.size = Z.of_int size; directed; edges = List.rev_map arc !edges }, !scale)

(* From the fields between count and direction, last first. *)
let flag_of = function
  | [] -> None
  | [ "canonical" ] -> Some true
  | [ "non-canonical" ] -> Some false
  | fields ->
      let found = String.concat "\t" (List.rev fields) in
      unreadable "expected canonical or non-canonical, not %S" found

(* The lines may come in any order. A hub that comes twice stays, for the check to reject. *)
let by_vertex lists =
  let by_hub a b = Z.compare a.E.hub b.E.hub in
  Array.iteri (fun v list -> lists.(v) <- List.sort by_hub list) lists;
  fun v -> lists.(Z.to_int v)

let read_labels file size rank directed scale =
  let outs = Array.make size [] and ins = Array.make size [] in
  each_line file (function
    | vertex :: hub :: distance :: count :: rest ->
        let lists, canonical =
          match (directed, List.rev rest) with
          | false, flag | true, "out" :: flag -> (outs, flag_of flag)
          | true, "in" :: flag -> (ins, flag_of flag)
          | true, _ -> unreadable "a directed graph's label ends with in or out"
        in
        let v = rank vertex and hub = Z.of_int (rank hub) and count = whole count in
        let distance = scaled scale (decimal distance) in
        lists.(v) <- { E.hub; distance; count; canonical } :: lists.(v)
    | _ -> unreadable "expected vertex, hub, distance and count, separated by tabs");
  { E.out_labels = by_vertex outs; if_directed = by_vertex ins }

let fail cause =
  print_endline ("FAILED: " ^ cause);
  exit 1

let () =
  match Sys.argv with
  | [| _; edges; order; labels |] ->
      let size, rank = read_order order in
      let graph, scale = read_edges edges size rank in
      if E.check graph (read_labels labels size rank graph.directed scale) then
        print_endline "Passed: these are the defined labels, so they answer every pair rightly."
      else if E.check_graph graph then
        fail "these are not the defined labels. 'dspc check --labels' shows where."
      else fail "an edge is listed twice, is a self-loop, or weighs nothing."
  | _ -> stop 2 "Usage: proved_check EDGES ORDER LABELS, the three files of 'dspc export'"
