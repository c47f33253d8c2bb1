(* The three versions of the format in docs/specification.md, read into the checker's own data
   types. The parts that no theorem mentions must be well formed, and are then dropped. *)

open Ron

type sieve = { j : Z.t; primes : (Z.t * Z.t) list; witnesses : Checker.witness list }

type claim =
  | Complete of Checker.certificate
  | Without_floor of Checker.certificate
  | Extended of Checker.extended_certificate * sieve
  | Half_a_floor  (* S² without a floor, or a floor without S² *)

let u32 : Z.t reader = integer ~signed:false 32
let u64 : Z.t reader = integer ~signed:false 64
let u128 : Z.t reader = integer ~signed:false 128
let i32 : Z.t reader = integer ~signed:true 32
let i64 : Z.t reader = integer ~signed:true 64
let i128 : Z.t reader = integer ~signed:true 128
let element : Checker.o_K reader = couple i64
let dropped (read : 'a reader) (c : cursor) : unit = ignore (read c)

let field : unit reader =
  let factor = bracketed (fun c -> member (dropped u64) c; member (dropped u32) c) in
  bracketed (key "factors" (dropped (list factor)))

let bounds : unit reader =
  bracketed (fun c ->
      List.iter (fun (name, read) -> key name (dropped read) c)
        [ ("d_squared", u64); ("swan_squared_at_least", u64); ("swan_squared_below", u128) ])

let witness : Checker.witness reader =
  bracketed (fun c ->
      let run = key "run" u32 c in
      let alpha = key "alpha" element c in
      { Checker.run; alpha; factors = key "ideal" (list (couple u32)) c })

let sieve (j : Z.t) : sieve reader =
  bracketed (fun c ->
      let primes = key "primes" (list (couple u32)) c in
      { j; primes; witnesses = key "witnesses" (list witness) c })

(* The third member is a label in version 1, and the norm of the pair's ideal in version 2. *)
let floor (third : unit reader) : Checker.covering_pair list reader =
  list (bracketed (fun c ->
      let lambda = member element c in
      let mu = member element c in
      member third c;
      { Checker.pair_of = (lambda, mu); neighbours = member (list u32) c }))

let covering : unit reader =
  let number = dropped i128 in
  let wide = dropped (couple number) in
  let wide_pair = dropped (couple wide) in
  let optional keys c = List.iter (fun (name, read) -> ignore (optional_key name read c)) keys in
  let pair c =
    key "lambda" wide c;
    key "mu" wide c;
    optional [ ("j", number); ("j_prime", number) ] c
  in
  bracketed (fun c ->
      key "case" (one_of [ "FirstStep"; "Case1"; "Case2"; "Dirichlet"; "Case3"; "Case4"; "Case5";
                           "Case3Ramified"; "Case3Reduced"; "LastCase" ]) c;
      key "zeta" (bracketed (fun c -> for _ = 1 to 3 do member number c done)) c;
      key "denominator" wide c;
      key "thue" wide_pair c;
      optional [ ("convergent", wide); ("other_convergent", wide); ("dirichlet", wide_pair);
                 ("second", wide_pair); ("doubled", wide_pair); ("shifted", wide_pair);
                 ("kappa", wide); ("alpha_beta", wide_pair) ] c;
      key "pairs" (dropped (list (bracketed pair))) c)

let version_1 (c : cursor) : claim =
  let claims c =
    let discriminant = key "discriminant" i64 c in
    let delta_squared = key "delta_squared" u64 c in
    let j = key "j" u64 c in
    let swan = optional_key "swan_squared" u64 c in
    ignore (optional_key "faces" u64 c);
    (discriminant, delta_squared, j, swan)
  in
  let discriminant, delta_squared, claimed_j, swan = key "claims" (bracketed claims) c in
  key "bounds" bounds c;
  key "field" field c;
  let { primes; witnesses; _ } = key "sieve" (sieve claimed_j) c in
  let pairs = optional_key "floor" (floor (one_of [ "FirstStep"; "Case3"; "Case5"; "Other" ])) c in
  key "coverings" (dropped (list covering)) c;
  let data swan_squared covering_pairs : Checker.certificate =
    { discriminant; delta_squared; claimed_j; primes; witnesses; swan_squared; covering_pairs }
  in
  match (swan, pairs) with
  | Some swan, Some pairs -> Complete (data swan pairs)
  | None, None -> Without_floor (data Z.zero [])
  | Some _, None | None, Some _ -> Half_a_floor

let version_2 (c : cursor) : claim =
  let claims c =
    let discriminant = key "discriminant" i64 c in
    let j = key "extended_j" u64 c in
    let swan = key "extended_swan_squared" u64 c in
    key "extended_faces" (dropped u64) c;
    (discriminant, j, swan)
  in
  key "group" (one_of [ "Extended" ]) c;
  let extended_discriminant, j, extended_swan_squared = key "claims" (bracketed claims) c in
  key "field" field c;
  let sieve = key "sieve" (sieve j) c in
  let extended_pairs = key "floor" (floor (dropped u32)) c in
  Extended ({ extended_discriminant; extended_swan_squared; extended_pairs }, sieve)

(* A whole certificate, if its version is one of those that have a reader here. *)
let versioned (readers : (string * 'a reader) list) (c : cursor) : 'a =
  if peek c <> '(' then one_of [ "Certificate" ] c;
  bracketed (fun c ->
      let version = Z.to_string (key "version" u32 c) in
      match List.assoc_opt version readers with
      | Some read -> read c
      | None ->
        let known = String.concat ", " (List.map fst readers) in
        raise (Not_understood ("unknown format version " ^ version ^ ": expected " ^ known)))
    c

let matrix : Checker.matrix reader =
  bracketed (fun cursor ->
      let a = member element cursor in
      let b = member element cursor in
      let c = member element cursor in
      Checker.Matrix (a, b, c, member element cursor))

let word : Checker.powers reader =
  list (bracketed (fun c -> let generator = member u32 c in (generator, member i32 c)))

let move : Checker.move reader =
  let multiply c =
    let i = member u32 c in
    let a = member u32 c in
    let j = member u32 c in
    let b = member u32 c in
    Checker.Multiply (i, a, j, b, member (named [ ("true", true); ("false", false) ]) c)
  in
  let substitute c =
    let i = member u32 c in
    let g = member u32 c in
    Checker.Substitute (i, g, member u32 c)
  in
  variant [ ("Multiply", multiply); ("Substitute", substitute) ]

let round : Checker.round reader =
  bracketed (fun c ->
      let moves = key "moves" (list move) c in
      { Checker.moves; eliminated = key "eliminated" (list (couple u32)) c })

let derivation : Checker.derivation reader =
  bracketed (fun c ->
      let raw_generators = key "raw_generators" (list matrix) c in
      let raw_relators = key "raw_relators" (list word) c in
      { Checker.raw_generators; raw_relators; rounds = key "rounds" (list round) c })

let group : Checker.matrix_group reader =
  named Checker.[ ("Sl2", SL2); ("Psl2", PSL2); ("Gl2", GL2); ("Pgl2", PGL2);
                  ("Extended", Extended_Bianchi) ]

let presentation : Checker.presentation reader =
  bracketed (fun c ->
      let presented_group = key "group" group c in
      let derived_by = optional_key "derivation" derivation c in
      let claimed_generators = key "generators" (list matrix) c in
      let claimed_relators = key "relators" (list word) c in
      { Checker.presented_group; derived_by; claimed_generators; claimed_relators })

let version_3 (c : cursor) : claim * Checker.presentation option =
  let bases = [ ("Psl2", versioned [ ("1", version_1) ]);
                ("Extended", versioned [ ("2", version_2) ]) ] in
  let base = key "base" (variant bases) c in
  (base, Some (key "presentation" presentation c))

let certificate : (claim * Checker.presentation option) reader =
  let alone read c = (read c, None) in
  versioned [ ("1", alone version_1); ("2", alone version_2); ("3", version_3) ]
