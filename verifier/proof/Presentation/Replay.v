(** * The rules for a simplified presentation

    These replay the Tietze moves of a derivation, as docs/format-presentations.md specifies.
    Exports [first_fault], the first rule that a raw or simplified presentation breaks. *)

From Swancert Require Export Rules.
Local Open Scope Z_scope.

(** ** Operations on words *)

Fixpoint rotate_from (a : Z) (w moved : word) : word :=
  match w with
  | x :: rest => if 0 <? a then rotate_from (a - 1) rest (x :: moved) else w ++ rev' moved
  | [] => rev' moved
  end.

(** Moves the first [a] letters to the end. *)
Definition rotated (a : Z) (w : word) : word := rotate_from a w [].

(** Adds the number of letters at the start of [w] that pass the test. *)
Fixpoint leading (test : letter -> bool) (count : Z) (w : word) : Z :=
  match w with x :: w => if test x then leading test (count + 1) w else count | [] => count end.

Fixpoint shared_start (count : Z) (u v : word) : Z :=
  match u, v with
  | x :: u, y :: v => if same_letter x y then shared_start (count + 1) u v else count
  | _, _ => count
  end.

Definition cancel_step (stack : word) (x : letter) : word :=
  match stack with
  | y :: rest => if same_letter x (opposite y) then rest else x :: stack
  | [] => [x]
  end.

Definition cancelled (w : word) : word := rev' (fold_left cancel_step w []).

(** Inverses at the two ends become neighbours in a rotation, and cancel there. *)
Definition cyclically_cancelled (w : word) : word :=
  let w := cancelled w in cancelled (rotated (shared_start 0 w (inverse w)) w).

Definition is_other (g : Z) (x : letter) : bool := negb (generator_of x =? g).

(** [central] is the number and the order of the scalar, while the moves may use that it is
    central. *)
Definition reduced (central : option (Z * Z)) (w : word) : word :=
  match central with
  | None => cyclically_cancelled w
  | Some (z, order) =>
    cyclically_cancelled (filter (is_other z) w) ++
    power [Gen z] ((exponent_sum z w + order / 2) mod order - order / 2)
  end.

(** The value that a relator gives to a generator that it holds just once. *)
Definition value_from (r : word) (g : Z) : option word :=
  match rotated (leading (is_other g) 0 r) r with
  | x :: rest =>
    if generator_of x =? g &&> all (is_other g) rest
    then Some (match x with Gen _ => inverse rest | Inv _ => rest end) else None
  | [] => None
  end.

Definition replacing (g : Z) (value : word) (i : Z) : word := if i =? g then value else [Gen i].

(** ** One round *)

Definition relator_table : Type := dictionary Z word.

Section Round.
Variables (total count : Z) (central : option (Z * Z)).

Definition changed (t : relator_table) (step : move) : option word :=
  match step with
  | Multiply i a j b inverted =>
    let target := fetch_list i t in let tool := fetch_list j t in
    if 0 <=? a &&> a <=? size target &&> 0 <=? b &&> b <=? size tool
    then Some ((if inverted then inverse (rotated b tool) else rotated b tool) ++ rotated a target)
    else None
  | Substitute i g j =>
    option_map (fun value => substitute (replacing g value) (fetch_list i t))
      (value_from (fetch_list j t) g)
  end.

Definition positions_of (step : move) : Z * Z :=
  match step with Multiply i _ j _ _ | Substitute i _ j => (i, j) end.

Fixpoint check_moves (steps : list move) (t : relator_table) : option relator_table :=
  match steps with
  | [] => Some t
  | step :: steps =>
    let (i, j) := positions_of step in
    if is_below count i &&> is_below count j &&> negb (i =? j) then
      match changed t step with
      | Some w => check_moves steps (put i (reduced central w) t)
      | None => None
      end
    else None
  end.

Definition is_current (gone : dictionary Z unit) (g : Z) : bool :=
  is_below total g &&> negb (has g gone).

Definition holds_current (gone : dictionary Z unit) : word -> bool :=
  all (fun x => is_current gone (generator_of x)).

Fixpoint eliminate (steps : list (Z * Z)) (gone : dictionary Z unit) (t : relator_table) :=
  match steps with
  | [] => Some (gone, t)
  | (g, j) :: steps =>
    let r := fetch_list j t in
    if is_below count j &&> holds_current gone r &&> (if value_from r g then true else false)
    then eliminate steps (put g tt gone) (put j [] t) else None
  end.

Definition not_empty (t : relator_table) : list word :=
  map_tail (fun j => fetch_list j t)
    (those_below (fun j => match fetch_list j t with [] => false | _ => true end) count).

Definition central_relators (gone : dictionary Z unit) : list word :=
  match central with
  | None => []
  | Some (z, order) =>
    rev_append (map_tail (commutator z) (rev' (those_below (is_current gone) total)))
      [power [Gen z] order]
  end.

(** The generators that have been eliminated, and the relators. *)
Definition stage : Type := dictionary Z unit * list word.

Definition check_eliminations (steps : list (Z * Z)) gone (t : relator_table) : option stage :=
  match eliminate steps gone t with
  | Some (gone, t) =>
    let standing := not_empty t in
    if all (holds_current gone) standing &&>
       match central with Some (z, _) => is_current gone z | None => true end
    then Some (gone, rev_append (rev' standing) (central_relators gone)) else None
  | None => None
  end.

End Round.

(** ** The derivation *)

Fixpoint replay (total : Z) central (steps : list round) (now : stage) : fault + stage :=
  match steps with
  | [] => inr now
  | step :: steps =>
    let count := size (snd now) in
    match check_moves count central (moves step) (numbered (reduced central) (snd now)) with
    | None => inl Bad_moves
    | Some t =>
      match check_eliminations total count central (eliminated step) (fst now) t with
      | None => inl Bad_eliminations
      | Some next => replay total None steps next
      end
    end
  end.

Definition tally (words : list word) : dictionary word Z :=
  fold_left (fun t w => update w (fun found => match found with Some k => k + 1 | None => 1 end) t)
    words Leaf.

(** Whether two lists differ only in their order. *)
Definition same_words (l m : list word) : bool :=
  let s := tally l in let t := tally m in
  let agree w := match fetch w s, fetch w t with Some j, Some k => j =? k | _, _ => false end in
  all agree l &&> all agree m.

Definition from_new_factor (w : word) : word :=
  rotated (leading (same_letter (last w (Gen 0))) 0 w) w.

Definition check_result (raw : list matrix) '((gone, standing) : stage)
    (claim : presentation) : bool :=
  let kept := those_below (is_current (size raw) gone) (size raw) in
  let count := size kept in
  let matrices := numbered (fun g => g) raw in let names := numbered (fun i => i) kept in
  let matrix_at i := match fetch i matrices with Some g => g | None => unit_matrix end in
  let name i := match fetch i names with Some j => j | None => 0 end in
  same_list same_matrix (map_tail matrix_at kept) (claimed_generators claim) &&>
  all (all (fun '(i, k) => k =? 0 ||> is_below count i)) (claimed_relators claim) &&>
  same_words (map_tail (fun r => renamed name (spell r)) (claimed_relators claim))
             (map_tail from_new_factor standing).

Definition letters_in (relators : list powers) : Z :=
  fold_left (fun sum r => fold_left (fun sum '(_, k) => sum + Z.abs k) r sum) relators 0.

Definition first_fault (D : Z) (pairs : list covering_pair) (p : presentation) :=
  let G := presented_group p in
  match derived_by p with
  | None => raw_fault D G pairs (claimed_generators p) (claimed_relators p)
  | Some (Derivation generators relators steps) =>
    match raw_fault D G pairs generators relators with
    | Some fault => Some fault
    | None =>
      (* The Rust verifier allows as many letters for the whole derivation. *)
      (letters_in relators + letters_in (claimed_relators p) <=? 10000 * (1000 + size relators))
        or_else Beyond_limits ;;
      let central := if is_linear G then Some (scalar_number D G, scalar_order D G) else None in
      match replay (size generators) central steps (Leaf, map_tail spell relators) with
      | inl fault => Some fault
      | inr final => check_result generators final p or_else Bad_result ;; None
      end
    end
  end.
