(* swancert-proved: reads certificates, runs the checker that was extracted from Coq, and prints
   the theorem that follows. See docs/proved-program.md. *)

let usage : string =
  {|Usage: swancert-proved [--allow-conditional] FILE...

Checks certificates of Swan's number, and of presentations, with a program extracted from its
Coq proof, and prints the theorems of each. verifier/proof/Statement.v defines the terms. FILE
may be packed with gzip, or be - for standard input.

  --allow-conditional  exit 0 for a certificate without a floor, whose theorem omits S

Limits: 1 GiB of text; 1,000 for J, a run or the length of a sieve's list; 10,000 for a prime of
the sieve and 10 for its classes; and those of swancert-verify on the discriminant and on the
length of a relator. Within them the work is not bounded, so run a stranger's file under timeout.

Exit status:
  0  every theorem printed is proved, and every file gave one
  1  the checker refused a certificate
  2  otherwise, if something could not be judged or has no floor
|}

(* In increasing order of precedence. *)
type status = Proved | Unjudged | Wrong

let read_all (channel : in_channel) : string =
  let text = Buffer.create 65536 in
  (try
     while true do
       Buffer.add_channel text channel 65536;
       Theorems.within "the number of bytes read" (1 lsl 30) (Z.of_int (Buffer.length text))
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

let read (path : string) : Reader.claim * Checker.presentation option =
  let channel = if path = "-" then stdin else open_in_bin path in
  let finally () = if path <> "-" then close_in channel in
  let bytes = Fun.protect ~finally (fun () -> read_all channel) in
  let is_packed = String.starts_with ~prefix:"\x1f\x8b" bytes in
  Ron.whole Reader.certificate (if is_packed then gunzip bytes else bytes)

(* A file's name must not be able to print a line of its own. *)
let printable (text : string) : string =
  let escape ch = if ch < ' ' || ch = '\127' then Char.escaped ch else String.make 1 ch in
  String.concat "" (List.map escape (List.of_seq (String.to_seq text)))

let judge ~(allow_conditional : bool) (path : string) : status =
  let name = printable path in
  let explain reason status = prerr_endline (name ^ ": " ^ printable reason); status in
  let fail verdict status reason = print_endline (verdict ^ " " ^ name); explain reason status in
  match let claim, presentation = read path in (claim, Theorems.prove claim presentation) with
  | claim, { theorems; meaning; unchecked } -> (
    let lines = (String.concat "\n  and " theorems :: meaning) @ [ "not checked: " ^ unchecked ] in
    print_endline ("proved " ^ name ^ ": " ^ String.concat "\n  " lines);
    match claim with
    | Without_floor _ when not allow_conditional ->
      explain "no floor; --allow-conditional accepts that" Unjudged
    | _ -> Proved)
  | exception Theorems.Refused reason -> fail "rejected" Wrong reason
  | exception Ron.Not_understood reason -> fail "error" Unjudged reason
  | exception Sys_error reason -> fail "error" Unjudged ("cannot read: " ^ reason)
  | exception Theorems.Past_limit reason -> fail "error" Unjudged ("past a limit: " ^ reason)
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
