(* Runs the checker that was extracted from Coq, and states the theorems that follow. Each is
   written from the very record that the checker was given. *)

exception Past_limit of string
exception Refused of string

let within (what : string) (limit : int) (value : Z.t) : unit =
  if Z.gt value (Z.of_int limit) then
    let size = Z.to_string value in
    raise (Past_limit (Printf.sprintf "%s is %s, and the limit is %d" what size limit))

(* The checker counts up to these numbers, so a huge one would never be judged. *)
let sieve_limits (discriminant : Z.t) ({ j; primes; witnesses } : Reader.sieve) : unit =
  let short what list = within ("the number of " ^ what) 1000 (Z.of_int (List.length list)) in
  let prime (p, _) = within "a prime" 10_000 p in
  within "|Δ|" 2_000_000_000 (Z.neg discriminant);
  within "J" 1000 j;
  short "primes" primes;
  short "witnesses" witnesses;
  List.iter (fun entry -> prime entry; within "a number of classes" 10 (snd entry)) primes;
  List.iter (fun (w : Checker.witness) ->
      within "a run" 1000 w.run; short "factors" w.factors; List.iter prime w.factors)
    witnesses

let sieve_of (c : Checker.certificate) : Reader.sieve =
  { j = c.claimed_j; primes = c.primes; witnesses = c.witnesses }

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

(* What a certificate proves, in Coq and in words, and the parts of it that this leaves out. *)
type report = { theorems : string list; meaning : string list; unchecked : string }

let require (holds : bool) (what : unit -> string) : unit =
  if not holds then raise (Refused ("the checker could not prove that " ^ what ()))

(* Each theorem is the conclusion of NAME_sound in Coq, for a function NAME that returned true. *)
let prove_claim (claim : Reader.claim) : report =
  let open Printf in
  let show = Z.to_string in
  let faces name d list = sprintf "%s (%s) of the %d listed pairs" name d (List.length list) in
  match claim with
  | Complete c ->
    sieve_limits c.discriminant (sieve_of c);
    floor_limit c.discriminant;
    require (Checker.check c) (fun () -> fault c);
    let d, delta, j = (show c.discriminant, show c.delta_squared, show c.claimed_j) in
    let swan = show c.swan_squared in
    { theorems =
        [ sprintf "martin_theorem (%s) (sqrt %s) %s (sqrt %s)" d delta j swan;
          faces "faces_over_Q" d c.covering_pairs ];
      meaning =
        [ sprintf "that is, for PSL2: Δ = %s, |δ|² = %s, J = %s, S² = %s, and Martin's bounds hold"
            d delta j swan ];
      unchecked = "claims.faces, bounds, field.factors, labels, coverings, that no pair repeats" }
  | Without_floor c ->
    sieve_limits c.discriminant (sieve_of c);
    require (Checker.check_without_floor c) (fun () -> fault c);
    let d, delta, j = (show c.discriminant, show c.delta_squared, show c.claimed_j) in
    { theorems = [ sprintf "field_and_sieve (%s) (sqrt %s) %s" d delta j ];
      meaning =
        [ sprintf "that is: Δ = %s, |δ|² = %s, J = %s; without a floor, nothing about S"
            d delta j ];
      unchecked = "claims.faces, bounds, field.factors, coverings" }
  | Extended (c, ({ j; primes; witnesses } as sieve)) ->
    let discriminant = c.extended_discriminant in
    floor_limit discriminant;
    sieve_limits discriminant sieve;
    require (Checker.check_extended c) (fun () -> field_fault discriminant ~otherwise:floor_fault);
    require (Checker.check_extended_sieve discriminant j primes witnesses) (fun () ->
        "J is the least admissible one for the extended group");
    let d, j, swan = (show discriminant, show j, show c.extended_swan_squared) in
    { theorems =
        [ sprintf "extended_theorem (%s) (sqrt %s)" d swan;
          faces "extended_faces_over_Q" d c.extended_pairs;
          sprintf "least_extended_admissible (%s) %s" d j ];
      meaning =
        [ sprintf "that is, for the extended group only: Δ = %s, extended S² = %s, extended J = %s"
            d swan j ];
      unchecked =
        "claims.extended_faces, field.factors, the stated norms of ideals, that no pair repeats" }
  | Half_a_floor -> raise (Refused "a floor and claims.swan_squared must come together")

(* The name of a group in Statement.v, and in words. *)
let group_names : Checker.matrix_group -> string * string = function
  | SL2 -> ("SL2", "SL2(O)")
  | PSL2 -> ("PSL2", "PSL2(O)")
  | GL2 -> ("GL2", "GL2(O)")
  | PGL2 -> ("PGL2", "PGL2(O)")
  | Extended_Bianchi -> ("Extended_Bianchi", "the extended group")

let broken_rule : Checker.fault -> string = function
  | Bad_group -> "group"
  | Bad_matrices -> "matrices"
  | Bad_letters -> "letters"
  | Bad_products -> "products"
  | Bad_stabiliser -> "stabiliser"
  | Bad_squares -> "squares"
  | Bad_turns -> "turns"
  | Bad_edges -> "edges"
  | Bad_moves -> "moves"
  | Bad_eliminations -> "eliminations"
  | Bad_result -> "result"
  | Beyond_limits -> raise (Past_limit "the relators are too long")

(* presentation_sound and extended_presentation_sound need both checks: that of the floor, in
   [prove_claim], and the one here. *)
let prove_presentation (claim : Reader.claim) (p : Checker.presentation) : report =
  let refuse fault = raise (Refused ("it breaks the rule presentation." ^ broken_rule fault)) in
  let base = prove_claim claim in
  let d, found =
    match claim with
    | Complete c -> (c.discriminant, Checker.presentation_fault c p)
    | Extended (c, _) -> (c.extended_discriminant, Checker.extended_presentation_fault c p)
    | Without_floor _ | Half_a_floor -> refuse Bad_group
  in
  match found with
  | Some fault -> refuse fault
  | None ->
    let name, words = group_names p.presented_group in
    let theorem =
      Printf.sprintf "presents (%s) %s of the %d listed generators and %d relators" (Z.to_string d)
        name (List.length p.claimed_generators) (List.length p.claimed_relators)
    in
    let meaning = Printf.sprintf "the matrices generate %s, and the relators define it" words in
    { base with theorems = base.theorems @ [ theorem ]; meaning = base.meaning @ [ meaning ] }

let prove (claim : Reader.claim) : Checker.presentation option -> report = function
  | None -> prove_claim claim
  | Some presentation -> prove_presentation claim presentation
