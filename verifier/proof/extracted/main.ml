(* swancert-proved: reads certificates, runs the checker that was extracted from Coq, and prints
   the theorem that follows. See docs/proved-program.md. *)

let usage : string =
  {|Usage: swancert-proved [--allow-conditional] FILE...

Checks certificates of Swan's number with a program extracted from its Coq proof, and prints
the theorem of each. verifier/proof/Statement.v defines the terms. FILE may be packed with
gzip, or be - for standard input.

  --allow-conditional  exit 0 for a certificate without a floor, which says nothing about S

Exit status:
  0  every theorem printed is proved, and every file gave one
  1  the checker refused a certificate
  2  something could not be judged, or has no floor
|}

(* In increasing order of precedence. *)
type status = Proved | Unjudged | Wrong

exception Past_limit of string
exception Refused of string

let within (what : string) (limit : int) (value : Z.t) : unit =
  if Z.gt value (Z.of_int limit) then
    let size = Z.to_string value in
    raise (Past_limit (Printf.sprintf "%s is %s, and the limit is %d" what size limit))

let read_all (channel : in_channel) : string =
  let text = Buffer.create 65536 in
  (try
     while true do
       Buffer.add_channel text channel 65536;
       within "the number of bytes read" (1 lsl 30) (Z.of_int (Buffer.length text))
     done
   with End_of_file -> ());
  Buffer.contents text

(* gzip need not be trusted: a theorem is about the numbers that came out of it. *)
let gunzip (packed : string) : string =
  let path, copy = Filename.open_temp_file "swancert" ".gz" in
  Fun.protect ~finally:(fun () -> Sys.remove path) @@ fun () ->
  output_string copy packed;
  close_out copy;
  let gzip = Unix.open_process_in (Filename.quote_command "gzip" [ "-dc" ] ~stdin:path) in
  let text = try read_all gzip with error -> ignore (Unix.close_process_in gzip); raise error in
  if Unix.close_process_in gzip <> Unix.WEXITED 0 then raise (Sys_error "gzip could not unpack it");
  text

let read (path : string) : Reader.claim =
  let channel = if path = "-" then stdin else open_in_bin path in
  let finally () = if path <> "-" then close_in channel in
  let bytes = Fun.protect ~finally (fun () -> read_all channel) in
  let is_packed = String.starts_with ~prefix:"\x1f\x8b" bytes in
  Ron.whole Reader.certificate (if is_packed then gunzip bytes else bytes)

(* The checker counts up to these numbers, so a huge one would never be judged. *)
let sieve_limits (c : Checker.certificate) : unit =
  let short what list = within ("the number of " ^ what) 1000 (Z.of_int (List.length list)) in
  let prime (p, _) = within "a prime" 10_000 p in
  within "|Δ|" 2_000_000_000 (Z.neg c.discriminant);
  within "J" 1000 c.claimed_j;
  short "primes" c.primes;
  short "witnesses" c.witnesses;
  List.iter (fun entry -> prime entry; within "a number of classes" 10 (snd entry)) c.primes;
  List.iter (fun (w : Checker.witness) ->
      within "a run" 1000 w.run; short "factors" w.factors; List.iter prime w.factors)
    c.witnesses

let floor_limit (discriminant : Z.t) : unit =
  within "|Δ| with a floor" 1_100_000 (Z.neg discriminant)

(* These only name the part at fault, after the checker has returned false. *)
let field_fault (d : Z.t) ~(otherwise : unit -> string) : string =
  if Checker.check_fundamental d then otherwise () else "Δ is a fundamental discriminant"

let floor_fault () : string = "the pairs are the faces over Q, with the largest curvature S"

let fault (c : Checker.certificate) : string =
  let d, delta, j = (c.discriminant, c.delta_squared, c.claimed_j) in
  field_fault d ~otherwise:(fun () ->
      if not (Checker.check_delta d delta) then "|δ|² is as claimed"
      else if not (Checker.check_least d delta j c.witnesses) then "no smaller J is admissible"
      else if not (Checker.check_admissible d delta j c.primes) then "J is admissible"
      else if not (Checker.check_bounds d delta j c.swan_squared) then "S is within Martin's bounds"
      else floor_fault ())

(* The conclusion of check_sound, check_without_floor_sound or check_extended_sound in Checker.v,
   then the same in words, then what it leaves out. *)
let theorem (claim : Reader.claim) : string list =
  let open Printf in
  let show = Z.to_string in
  let unproved what = raise (Refused ("the checker could not prove that " ^ what)) in
  let faces name d list = sprintf "and %s (%s) of the %d listed pairs" name d (List.length list) in
  match claim with
  | Complete c ->
    sieve_limits c;
    floor_limit c.discriminant;
    if not (Checker.check c) then unproved (fault c);
    let d, delta, j = (show c.discriminant, show c.delta_squared, show c.claimed_j) in
    let swan = show c.swan_squared in
    [ sprintf "martin_theorem (%s) (sqrt %s) %s (sqrt %s)" d delta j swan;
      faces "faces_over_Q" d c.covering_pairs;
      sprintf "that is, for PSL2: Δ = %s, |δ|² = %s, J = %s, S² = %s, and Martin's bounds hold"
        d delta j swan;
      "not checked: claims.faces, bounds, field.factors, labels, coverings, that no pair repeats" ]
  | Without_floor c ->
    sieve_limits c;
    if not (Checker.check_without_floor c) then unproved (fault c);
    let d, delta, j = (show c.discriminant, show c.delta_squared, show c.claimed_j) in
    [ sprintf "field_and_sieve (%s) (sqrt %s) %s" d delta j;
      sprintf "that is: Δ = %s, |δ|² = %s, J = %s; without a floor, nothing about S" d delta j;
      "not checked: claims.faces, bounds, field.factors, coverings" ]
  | Extended c ->
    floor_limit c.extended_discriminant;
    if not (Checker.check_extended c) then
      unproved (field_fault c.extended_discriminant ~otherwise:floor_fault);
    let d, swan = (show c.extended_discriminant, show c.extended_swan_squared) in
    [ sprintf "extended_theorem (%s) (sqrt %s)" d swan;
      faces "extended_faces_over_Q" d c.extended_pairs;
      sprintf "that is, for the extended group only: Δ = %s, extended S² = %s" d swan;
      "not checked: claims.extended_j, claims.extended_faces, field.factors, sieve, \
       the stated norms of ideals, that no pair repeats" ]
  | Half_a_floor -> raise (Refused "a floor and claims.swan_squared must come together")

(* A file's name must not be able to print a line of its own. *)
let printable (text : string) : string =
  let escape ch = if ch < ' ' || ch = '\127' then Char.escaped ch else String.make 1 ch in
  String.concat "" (List.map escape (List.of_seq (String.to_seq text)))

let judge ~(allow_conditional : bool) (path : string) : status =
  let name = printable path in
  let explain reason status = prerr_endline (name ^ ": " ^ printable reason); status in
  let fail verdict status reason = print_endline (verdict ^ " " ^ name); explain reason status in
  match let claim = read path in (claim, theorem claim) with
  | claim, lines -> (
    print_endline ("proved " ^ name ^ ": " ^ String.concat "\n  " lines);
    match claim with
    | Without_floor _ when not allow_conditional ->
      explain "no floor; --allow-conditional accepts that" Unjudged
    | _ -> Proved)
  | exception Refused reason -> fail "rejected" Wrong reason
  | exception Ron.Not_understood reason -> fail "error" Unjudged reason
  | exception Sys_error reason -> fail "error" Unjudged ("cannot read: " ^ reason)
  | exception Past_limit reason -> fail "error" Unjudged ("past a limit: " ^ reason)
  | exception Stack_overflow -> fail "error" Unjudged "past a limit: the stack is too small"
  | exception Out_of_memory -> fail "error" Unjudged "past a limit: there is too little memory"

let misuse (problem : string) : status =
  prerr_string (printable problem ^ "\n\n" ^ usage);
  Unjudged

(* A shell's * can give the name of a file that would be taken for an option, and never judged. *)
let is_ambiguous (word : string) : bool =
  String.starts_with ~prefix:"-" word
  && match Unix.lstat word with _ -> true | exception Unix.Unix_error _ -> false

let ambiguous (word : string) : status =
  misuse (Printf.sprintf "%s is both an option and a file here; write ./%s for the file" word word)

let rec run ~(allow_conditional : bool) (paths : string list) (arguments : string list) : status =
  match arguments with
  | word :: _ when is_ambiguous word -> ambiguous word
  | (("-h" | "--help") as word) :: _ -> misuse (word ^ " must stand alone, so nothing was checked")
  | "--allow-conditional" :: rest -> run ~allow_conditional:true paths rest
  | "--" :: rest when List.mem "-" rest && is_ambiguous "-" -> ambiguous "-"
  | "--" :: rest -> run ~allow_conditional (List.rev_append rest paths) []
  | flag :: _ when flag <> "-" && String.starts_with ~prefix:"-" flag ->
    misuse ("unknown option " ^ flag)
  | path :: rest -> run ~allow_conditional (path :: paths) rest
  | [] when paths = [] -> misuse "no file was given"
  | [] ->
    List.fold_left (fun worst path -> max worst (judge ~allow_conditional path)) Proved
      (List.rev paths)

(* An exception that escapes, such as a failure to write, also exits with status 2. *)
let () =
  Gc.set { (Gc.get ()) with space_overhead = 200 };
  let status =
    match List.tl (Array.to_list Sys.argv) with
    | [ (("-h" | "--help") as word) ] when not (is_ambiguous word) -> print_string usage; Proved
    | arguments -> run ~allow_conditional:false [] arguments
  in
  exit (match status with Proved -> 0 | Wrong -> 1 | Unjudged -> 2)
