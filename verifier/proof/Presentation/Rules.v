(** * The rules for a raw presentation

    Each rule of docs/format-presentations.md is a function here: [check_edges], for instance,
    is the rule presentation.edges.
    Exports [raw_fault], the first rule that some matrices and relators break. [RawSound.v] and the
    files below it prove what each rule gives. No recursion is as deep as the floor is long. *)

From Swancert Require Export Certificate Floor Cell Ramified Unextended.
From Swancert Require Export PresentationData Dictionary Cusps Units.
Local Open Scope Z_scope.

#[export] Instance letter_key : Key letter := {|
  hash x := match x with Gen i => i + i | Inv i => i + i + 1 end;
  same_key_spec := same_letter_spec;
|}.

#[export] Instance vec_key : Key vec := {|
  hash u := (vm u * hash_factor + vy u) * hash_factor + vx u;
  same_key_spec := same_vec_spec;
|}.

Definition ideals_of (D : Z) (G : matrix_group) : list (Z * Z) :=
  if is_extended G then ramified_ideals D else unit_ideal.

Definition same_matrix (g h : matrix) : bool :=
  same_list same_number (entries_of g) (entries_of h).

Lemma same_matrix_spec g h : same_matrix g h = true <-> g = h.
Proof.
  unfold same_matrix. rewrite (same_list_spec _ same_number_spec). destruct g, h. cbn.
  split; congruence.
Qed.

(** What follows [start] in [l], if [l] begins with it. *)
Fixpoint after {A} (same : A -> A -> bool) (start l : list A) : option (list A) :=
  match start, l with
  | [], _ => Some l
  | x :: start, y :: l => if same x y then after same start l else None
  | _, [] => None
  end.

Lemma after_sound {A} (same : A -> A -> bool) : (forall x y, same x y = true <-> x = y) ->
  forall start l rest, after same start l = Some rest -> l = start ++ rest.
Proof.
  intros H. induction start as [|x start IH]; intros l rest; [now intros [= ->]|].
  destruct l as [|y l]; [easy|]. cbn. destruct (same x y) eqn:E; [|easy].
  apply H in E as ->. now intros ->%IH.
Qed.

(** Whether a mirror negates ζ, and whether it then takes it to -conj ζ. *)
Definition mirrors : list (bool * bool) := list_prod [false; true] [false; true].

Definition mirrored (D : Z) '((negates, reflects) : bool * bool) '(Vec a x y m) : vec :=
  let (x, y) := if negates then (- x, - y) else (x, y) in
  Vec a (if reflects then - x - e D * y else x) y m.

(** The rule on the length of a raw relator, which the Rust verifier has too. *)
Definition most_factors : Z := 100.

Definition is_short (r : powers) : bool :=
  fold_left (fun sum '(i, k) => if i <? 2 then sum else sum + Z.abs k) r 0 <=? most_factors.

Section Rules.
Variables (D : Z) (G : matrix_group) (ideals : list (Z * Z)).

(** ** The matrices *)

Definition is_element (g : matrix) : bool :=
  let det := matrix_det D g in
  if is_special G then same_number det (of_Z 1)
  else if is_extended G then
    let k := Z.sqrt (norm D det) in
    0 <? k &&> norm D det =? k * k &&> any (fun ideal => fst ideal =? k) ideals &&>
    all (fun x => all (fun y =>
      let (a, b) := mul D x (conjugate D y) in a mod k =? 0 &&> b mod k =? 0)
      (entries_of g)) (entries_of g)
  else norm D det =? 1.

Definition check_matrices (generators : list matrix) : bool :=
  if after same_matrix (fixed_generators D G) generators then all is_element generators else false.

(** The number of generators of the stabiliser, that of all generators, and each of them with its
    inverse. *)
Variables (fixed total : Z) (matrices : dictionary Z (matrix * matrix)).

Definition letter_matrix (x : letter) : matrix :=
  match fetch (generator_of x) matrices, x with
  | Some (g, _), Gen _ | Some (_, g), Inv _ => g
  | None, _ => unit_matrix
  end.

(** ** The letters *)

Definition letter_face (x : letter) : vec :=
  centred D (cusp_of_pair D (first_column (letter_matrix x))).

(** Each pairing, with its face and that of its inverse. *)
Definition paired_faces : list (Z * vec * vec) :=
  map_tail (fun i => (i, letter_face (Gen i), letter_face (Inv i)))
    (those_below (Z.leb fixed) total).

Definition faces_of (entry : covering_pair) : list vec :=
  let A := cusp_of_pair D (pair_of entry) in map (fun m => centred D (mirrored D m A)) mirrors.

Definition check_letters (pairs : list covering_pair) (paired : list (Z * vec * vec)) : bool :=
  let faces := fold_left (fun t entry => fold_left (fun t A => put A tt t) (faces_of entry) t)
    pairs Leaf in
  let owners := fold_left (fun t '(i, A, B) => put A i (put B i t)) paired Leaf in
  let owns i A := 0 <? vm A &&> has A faces &&>
    match fetch A owners with Some j => i =? j | None => false end in
  fixed <? total &&> all (fun '(i, A, B) => owns i A &&> owns i B) paired &&>
  all (fun entry => all (fun A => has A owners) (faces_of entry)) pairs.

(** ** The products, and the faces that they join *)

Definition is_below (i : Z) : bool := 0 <=? i &&> i <? total.

(** The product so far, and those of its initial parts that end in a letter, latest first. *)
Definition trail : Type := matrix * list matrix.

(** xy + zw, given e and n, which would take longer to find again than the sum does. *)
Definition sum_of_products (e n : Z) '((x0, x1) : O_K) '((y0, y1) : O_K)
    '((z0, z1) : O_K) '((w0, w1) : O_K) : O_K :=
  let omegas := x1 * y1 + z1 * w1 in
  (x0 * y0 + z0 * w0 - n * omegas, x0 * y1 + x1 * y0 + z0 * w1 + z1 * w0 + e * omegas).

Definition quick_product '(Matrix a b c d) '(Matrix a' b' c' d') : matrix :=
  let e := e D in let n := n D in
  Matrix (sum_of_products e n a a' b c') (sum_of_products e n a b' b d')
         (sum_of_products e n c a' d c') (sum_of_products e n c b' d d').

Definition step_letter '((whole, tiles) : trail) (x : letter) : trail :=
  let whole := quick_product whole (letter_matrix x) in
  (whole, if generator_of x <? fixed then tiles else whole :: tiles).

Definition translated '(Matrix a b c d) (t : O_K) : matrix :=
  Matrix a (add (mul D a t) b) c (add (mul D c t) d).

Definition step_power (now : trail) '((i, k) : Z * Z) : trail :=
  if i <? 2 then (translated (fst now) (if i =? 0 then (k, 0) else (0, k)), snd now)
  else fold_left step_letter (spell [(i, k)]) now.

(** The cusp of g⁻¹h. *)
Definition seen_from '(Matrix a b c d) '(Matrix p _ q _) : vec :=
  let e := e D in let n := n D in
  cusp_of_pair D (sum_of_products e n d p (opp b) q, sum_of_products e n a q (opp c) p).

(** Whether h(C) = α·h(A) + β·h(B) with α, β ≥ 0 and not both 0. Cramer's rule finds α and β. *)
Definition lies_between (A B C : vec) : bool :=
  let top := if vx A * vm B =? vx B * vm A then vy else vx in
  let minor u v := top u * vm v - top v * vm u in
  let sign := if minor A B <? 0 then -1 else 1 in
  let scale := sign * minor A B in
  let alpha := sign * minor C B in let beta := sign * minor A C in
  let h := blend (-1) infinity 1 in
  0 <? scale &&> 0 <=? alpha &&> 0 <=? beta &&> 0 <? alpha + beta &&>
  same_vec (times scale (h C)) (blend alpha (h A) beta (h B)).

(** Under each centred face are the faces that are joined to it. *)
Definition joins : Type := dictionary vec (list vec).

Definition join (A B : vec) : joins -> joins :=
  let t := centring A in push (slide D t A) (slide D t B).

Variable units : list O_K.

Definition join_ends (here : matrix) (others : list matrix) (found : joins) : joins :=
  match map (seen_from here) others with
  | A :: (_ :: _) as rest =>
    let B := last rest A in
    if all (lies_between A B) (removelast rest) then
      fold_left (fun found unit =>
        let A := spin D unit A in let B := spin D unit B in join A B (join B A found)) units found
    else found
  | _ => found
  end.

Fixpoint join_round (turns : nat) (tiles : list matrix) (found : joins) : joins :=
  match turns, tiles with
  | S turns, here :: others => join_round turns (others ++ [here]) (join_ends here others found)
  | _, _ => found
  end.

Fixpoint check_products (relators : list powers) (found : joins) : option joins :=
  match relators with
  | [] => Some found
  | r :: relators =>
    let (whole, tiles) := fold_left step_power r (unit_matrix, []) in
    if all (fun factor => is_below (fst factor)) r &&> is_trivial G whole then
      check_products relators
        match tiles with
        | _ :: _ :: _ :: _ => join_round (length tiles) tiles found
        | _ => found
        end
    else None
  end.

(** ** The stabiliser *)

Definition commutator_powers (i j : Z) : powers := [(i, 1); (j, 1); (i, -1); (j, -1)].

(** The generators whose commutators with generator z are among the relators. *)
Definition commuting_with (z : Z) (relators : list powers) : dictionary Z unit :=
  fold_left (fun t r =>
    match r with
    | _ :: (i, _) :: _ => if same_list same_number r (commutator_powers z i) then put i tt t else t
    | _ => t
    end) relators Leaf.

Definition check_stabiliser (relators : list powers) : bool :=
  let is_present r := any (same_list same_number r) relators in
  let z := scalar_number D G in
  let is_plain i := 0 <=? i &&> i <? fixed &&> negb (i =? 2) in
  let begins start := any (fun r =>
    match after same_number start r with
    | Some rest => all (fun factor => is_plain (fst factor)) rest
    | None => false
    end) relators in
  is_present (commutator_powers 0 1) &&>
  (if is_linear G then
     let commuting := commuting_with z relators in
     is_present [(z, scalar_order D G)] &&>
     all_between (fun i => i =? z ||> has i commuting) 0 total
   else true) &&>
  (if has_rotation D G then
     begins [(2, rotation_order D G)] &&>
     begins [(2, 1); (0, 1); (2, -1)] &&> begins [(2, 1); (1, 1); (2, -1)]
   else true).

(** ** The relators with two letters *)

(** Adds up the exponents of generator 2 before the first letter, and gives that letter with what
    follows. Generator 2 is the rotation if there is one, and otherwise the sums count modulo 1. *)
Fixpoint next_letter (sum : Z) (r : powers) : Z * option (letter * powers) :=
  match r with
  | [] => (sum, None)
  | (i, k) :: rest =>
    if i <? fixed ||> k =? 0 then next_letter (if i =? 2 then sum + k else sum) rest
    else (sum, Some (if k <? 0 then (Inv i, (i, k + 1) :: rest) else (Gen i, (i, k - 1) :: rest)))
  end.

(** Under a letter is 1 if it is turned by 1, and 0 if it is turned by 0 into its inverse. *)
Definition turnings : Type := dictionary letter (list Z).

Variable order : Z.

Definition note_turn (from : letter) (sum : Z) (into : letter) (found : turnings) : turnings :=
  let i := sum mod order in
  if i =? 1 ||> (i =? 0 &&> same_letter into (opposite from)) then push from i found else found.

Definition note_relator (found : turnings) (r : powers) : turnings :=
  let note x sum y found := note_turn y sum (opposite x) (note_turn (opposite x) (- sum) y found) in
  match next_letter 0 r with
  | (before, Some (x, r)) =>
    match next_letter 0 r with
    | (between, Some (y, r)) =>
      match next_letter 0 r with
      | (behind, None) => note x between y (note y (behind + before) x found)
      | _ => found
      end
    | _ => found
    end
  | _ => found
  end.

Definition is_turned (found : turnings) (i : Z) (x : letter) : bool :=
  any (Z.eqb i) (fetch_list x found).

Definition check_squares (paired : list (Z * vec * vec)) (found : turnings) : bool :=
  all (fun '(i, A, B) => negb (same_vec A B) ||> is_turned found 0 (Gen i)) paired.

Definition check_turns (paired : list (Z * vec * vec)) (found : turnings) : bool :=
  negb (has_rotation D G) ||>
  all (fun '(i, A, B) =>
    (if same_vec A B then orb else andb) (is_turned found 1 (Gen i)) (is_turned found 1 (Inv i)))
    paired.

(** ** The edges *)

Definition joined_to (found : joins) (A : vec) : list vec :=
  let t := centring A in map (slide D (opp t)) (fetch_list (slide D t A) found).

Definition joined_in_every_mirror (found : joins) (A : vec) : list vec :=
  let images := map (fun m => (m, joined_to found (mirrored D m A))) mirrors in
  filter (fun B => all (fun '(m, joined) => any (same_vec (mirrored D m B)) joined) images)
    (match images with (_, joined) :: _ => joined | [] => [] end).

(** The hemisphere of a cusp, with its equation multiplied by k. *)
Definition dome_at (k : Z) '(Vec a x y m) : dome :=
  let e := e D in
  Dome (k * m) (Line (k * (x + x + e * y)) (k * (e * x + 2 * n D * y)) (k * (1 - a))).

(** This holds the disc of any face over Q, so none of its sides may survive the clipping. *)
Definition wide_fence : list dome :=
  map upright [Line 0 1 8; Line (-1) 0 8; Line 0 (-1) 8; Line 1 0 8].

Definition check_face (domes : table dome) (found : joins) '(Pair p positions) : bool :=
  let d := dome_of D p in
  let others := map (dome_at 1) (joined_in_every_mirror found (cusp_of_pair D p)) in
  let sides := clipped_sides d wide_fence others in
  let frame := frame D in let neighbours := select domes positions in
  let is_on_cell v :=
    all (fun h => 0 <=? value h (base v)) frame &&> all (fun h => 0 <=? clearance h v) neighbours in
  match sides with [] => false | _ => true end &&>
  all (fun h => any (same_dome h) others) sides &&>
  all (fun '(_, v) => 0 <? pw (base v) &&> (is_on_cell v ||> check_vertex D ideals v))
    (polygon_of d sides).

Definition check_edges (pairs : list covering_pair) (found : joins) : bool :=
  match table_of pairs with
  | Some listed => let domes := domes_of D listed in all (check_face domes found) pairs
  | None => false
  end.

End Rules.

Notation "test 'or_else' fault ;; rest" := (if test then rest else Some fault)
  (at level 80, right associativity, only parsing).

Definition with_inverses (D : Z) : list matrix -> dictionary Z (matrix * matrix) :=
  numbered (fun g => (g, matrix_inverse D g)).

Definition raw_fault (D : Z) (G : matrix_group) (pairs : list covering_pair)
    (generators : list matrix) (relators : list powers) : option fault :=
  let ideals := ideals_of D G in let fixed := first_pairing D G in let total := size generators in
  check_matrices D G ideals generators or_else Bad_matrices ;;
  let matrices := with_inverses D generators in
  let paired := paired_faces D fixed total matrices in
  check_letters D fixed total pairs paired or_else Bad_letters ;;
  all is_short relators or_else Beyond_limits ;;
  match check_products D G fixed total matrices (multipliers D G) relators Leaf with
  | None => Some Bad_products
  | Some joined =>
    check_stabiliser D G fixed total relators or_else Bad_stabiliser ;;
    let turned := fold_left (note_relator fixed (rotation_order D G)) relators Leaf in
    check_squares paired turned or_else Bad_squares ;;
    check_turns D G paired turned or_else Bad_turns ;;
    check_edges D ideals pairs joined or_else Bad_edges ;; None
  end.
