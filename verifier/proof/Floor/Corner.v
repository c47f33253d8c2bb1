(** * No hemisphere passes above a corner of the floor

    A pair whose ideal has norm k is higher than the point at height t over ζ
    when |μζ - λ|² + |μ|²t² < k. The left side is a quadratic form on the
    lattice 𝔞 × 𝔞 of each ideal, so the higher pairs are among its short vectors.

    A low corner lies near a cusp, and nearly all its short vectors name that
    cusp. They fill the plane of the first two vectors of a reduced basis, and
    one test dismisses them all. At height 0 the form vanishes on that plane.

    Exports [vertex], the test [check_vertex], and [check_vertex_sound]: a vertex that passes is
    [unbeaten], which means that no hemisphere of the group passes above it. *)

From Swancert Require Export Polygon Group.
From Swancert Require Import Reduce.
Local Open Scope Z_scope.

(** A point of upper half-space over [base], with t² + |ζ|² = level/w. *)
Record vertex := Vertex { base : point; level : Z }.

Section Corner.
Context (D : Z) {HD : Imaginary D}.

(** Over ζ = x + yω, the squared height of (λ, μ) plus |ζ|² is this affine
    function divided by |μ|². *)
Definition plane (p : O_K * O_K) : line :=
  let (u, v) := mul D (snd p) (conjugate D (fst p)) in
  Line (2 * u + e D * v) (e D * u + (e D * e D - 2 * n D) * v) (index D p - norm D (fst p)).

(** 2w·(|μζ - λ|² + |μ|²t²), in the coordinates of [pair_at]. *)
Definition corner_form '(Vertex (Point x y w) level) '((k, r) : Z * Z) : gram :=
  let e := e D in let n := n D in
  let kk := k * k in let trace := k * (e - (r + r)) in let norm := r * (r - e) + n in
  let at_one := x + x + e * y in
  let at_root := e * x + (e * e - (n + n)) * y - r * at_one in
  Gram ((w + w) * kk) (w * trace) (- kk * at_one) (- k * at_root)
       ((w + w) * norm) (k * at_root - trace * at_one) (- norm * at_one)
       ((level + level) * kk) (level * trace) ((level + level) * norm).

Lemma corner_form_spec v ideal c : let p := pair_at ideal c in
  quadratic (corner_form v ideal) c
  = 2 * (norm D (snd p) * level v - value (plane p) (base v) + pair_norm D p * pw (base v)).
Proof.
  cbv zeta. unfold plane. rewrite (index_spec D). generalize (pair_norm D (pair_at ideal c)).
  destruct v as [[x y w] l], ideal as [k r]. intros m. cbv [corner_form pair_at value].
  entries. coordinates. cbn [la lb lc px py pw base level]. ring.
Qed.

(** ** The plane of the first two vectors *)

(** The two pairs name one cusp, and no combination of them has a smaller μ than the first. *)
Definition is_reduced_cusp '((lambda, mu) : O_K * O_K) '((lambda', mu') : O_K * O_K) : bool :=
  let (a, b) := mul D lambda mu' in let (a', b') := mul D lambda' mu in
  a =? a' &&> b =? b' &&>
  let m := norm D mu in let m' := norm D mu' in
  0 <? m &&> is_reduced (2 * m) (norm D (add mu mu') - m - m') (2 * m').

Lemma along_axis ideal b x : let p := pair_at ideal (combination b (Vector x 0 0 0)) in
  0 < norm D (snd p) -> pair_norm D (pair_at ideal (b1 b)) <= pair_norm D p.
Proof.
  destruct ideal as [k r]. cbv [pair_at snd]. intros H. apply (same_cusp_norm D).
  - clear. entries. identity.
  - revert H. set (m := norm D (_, c4 (b1 b))).
    replace (norm D _) with (x * x * m) by (subst m; entries; identity). clearbody m.
    pose proof (Z.square_nonneg x). intros [[] | []]%Z.lt_0_mul; nia.
Qed.

Lemma within_plane ideal b x y :
  is_reduced_cusp (pair_at ideal (b1 b)) (pair_at ideal (b2 b)) = true -> y <> 0 ->
  pair_norm D (pair_at ideal (b1 b))
  <= pair_norm D (pair_at ideal (combination b (Vector x y 0 0))).
Proof.
  set (p := pair_at _ (b1 b)). set (q := pair_at _ (b2 b)).
  set (blend s t := add (mul D (of_Z x) s) (mul D (of_Z y) t)).
  replace (pair_at ideal (combination _ _)) with (blend (fst p) (fst q), blend (snd p) (snd q))
    by (destruct ideal; subst p q blend; cbv [pair_at]; entries; coordinates;
        repeat apply (f_equal2 pair); ring).
  destruct p as [lambda mu], q as [lambda' mu']. cbn [is_reduced_cusp fst snd].
  destruct (mul D lambda mu') eqn:E, (mul D lambda' mu) eqn:E'. rewrite !both, !Z.eqb_eq.
  intros (-> & -> & Hmu & Hleast) Hy.
  apply (same_cusp_norm D).
  - transitivity (blend (mul D lambda mu) (mul D lambda mu')); [|rewrite E, <- E'];
      clear; subst blend; cbv beta; identity.
  - apply (reduced_least _ _ _ x y) in Hleast; [|now right].
    replace (_ + _ + _) with (2 * norm D (blend mu mu')) in Hleast
      by (clear; subst blend; cbv beta; identity).
    lia.
Qed.

(** ** The lattice of one ideal *)

(** [all_short] rounds, so it is given a form whose entries are at least this large. *)
Definition precision : Z := 2 ^ 20.

Definition vanishes_on_plane (g : gram) : bool :=
  g11 g =? 0 &&> g12 g =? 0 &&> g13 g =? 0 &&> g14 g =? 0 &&>
  g22 g =? 0 &&> g23 g =? 0 &&> g24 g =? 0.

(** Sound for any [b]. A barren axis or plane holds no pair whose ideal has norm k. *)
Definition check_lattice (form : gram) (bound : Z) (ideal : Z * Z) (b : basis) : bool :=
  let g := in_basis form b in
  let first := pair_at ideal (b1 b) in
  let barren_axis := fst ideal <? index D first in
  let barren_plane := barren_axis &&> is_reduced_cusp first (pair_at ideal (b2 b)) in
  Z.abs (determinant b) =? 1 &&> (barren_axis ||> Z.max 0 bound <=? g11 g) &&>
  if 0 <? g11 g then
    let zoom := precision / g11 g + 1 in
    all_short (scale zoom g) (zoom * bound) barren_plane (fun c =>
      bound <=? quadratic g c ||> negb (index D (pair_at ideal (combination b c)) =? fst ideal))
  else
    barren_plane &&> vanishes_on_plane g &&>
    bound <=? g33 g &&> is_reduced (g33 g) (g34 g) (g44 g).

Definition harmless (form : gram) (bound : Z) (ideal : Z * Z) (c : vector) : Prop :=
  0 < norm D (snd (pair_at ideal c)) -> pair_norm D (pair_at ideal c) = fst ideal ->
  bound <= quadratic form c.

Lemma harmless_opposite form bound ideal b x y z w :
  harmless form bound ideal (combination b (Vector (- x) (- y) (- z) (- w))) ->
  harmless form bound ideal (combination b (Vector x y z w)).
Proof.
  set (c := combination b (Vector x y z w)).
  replace (combination b _) with (Vector (- c1 c) (- c2 c) (- c3 c) (- c4 c))
    by (subst c; clear; entries; f_equal; ring).
  destruct c as [s t u v]. unfold harmless. clear. destruct ideal as [k r].
  cbv [pair_at c1 c2 c3 c4 fst snd]. intros H Hmu Hk.
  replace (quadratic form _) with (quadratic form (Vector (- s) (- t) (- u) (- v)))
    by (clear; entries; ring).
  apply H.
  - eapply Z.lt_le_trans, Z.eq_le_incl; [exact Hmu | clear; identity].
  - etransitivity; [|exact Hk]. clear. apply pair_norm_signs; [| | left; unfold cross]; identity.
Qed.

Lemma harmless_half form bound ideal b x y z w : check_lattice form bound ideal b = true ->
  0 < w \/ w = 0 /\ (0 < z \/ z = 0 /\ 0 <= y) ->
  harmless form bound ideal (combination b (Vector x y z w)).
Proof.
  unfold check_lattice, harmless. rewrite <- quadratic_in_basis, (index_spec D).
  generalize (in_basis form b). intros g. rewrite !both. intros (_ & Haxis & H) Hsign Hmu Hk.
  assert (w = 0 /\ z = 0 /\ y = 0 \/ 0 < w \/ w = 0 /\ (0 < z \/ z = 0 /\ 0 < y))
    as [(-> & -> & ->) | Hpositive] by (clear - Hsign; lia).
  { pose proof (along_axis ideal b x Hmu). clear H. apply either in Haxis as [? | Haxis]; [lia|].
    assert (x <> 0) as Hx by (intros ->; revert Hmu; clear; destruct ideal; cbv [pair_at];
                              entries; coordinates; lia).
    clear - Hx Haxis. assert (1 <= x * x) by nia. entries. nia. }
  set (first := pair_at ideal (b1 b)) in *.
  set (barren := fst ideal <? pair_norm D first &&>
                 is_reduced_cusp first (pair_at ideal (b2 b))) in H.
  assert (0 < w \/ w = 0 /\ (0 < z \/ z = 0 /\ 0 < y /\ barren = false)) as Hsearched.
  { clear H Haxis Hsign. destruct Hpositive as [? | (-> & [? | (-> & Hy)])]; auto.
    destruct barren eqn:E; [|auto 6].
    apply both in E as [? E%(within_plane _ _ x y)]; subst first; lia. }
  clearbody barren. clear Haxis Hsign Hpositive Hmu. destruct (Z.ltb_spec 0 (g11 g)).
  - assert (0 <= precision / g11 g) by now apply Z.div_pos.
    apply Z.nlt_ge. intros Hshort. apply (all_short_sound _ _ _ _ x y z w) in H; [| |easy].
    + cbv beta in H. rewrite (index_spec D), Hk, Z.eqb_refl in H.
      apply either in H as [H | H]; [lia | easy].
    + rewrite quadratic_scale. apply Z.mul_le_mono_nonneg_l; lia.
  - unfold vanishes_on_plane in H. rewrite !both, !Z.eqb_eq in H.
    destruct H as (-> & Hzero & Hbound & H).
    apply (reduced_least _ _ _ z w) in H; [|clear - Hsearched; lia].
    clear - Hzero Hbound H. entries. decompose [and] Hzero. subst. lia.
Qed.

Lemma check_lattice_sound form bound ideal b c :
  check_lattice form bound ideal b = true -> harmless form bound ideal c.
Proof.
  intros H. pose proof H as [Hb%Z.eqb_eq _]%both.
  destruct (unimodular_spans b c Hb) as [[x y z w] <-].
  assert (forall y z w, (0 < w \/ w = 0 /\ (0 < z \/ z = 0 /\ 0 <= y)) \/
            (0 < - w \/ - w = 0 /\ (0 < - z \/ - z = 0 /\ 0 <= - y))) as Hsign by (clear; lia).
  destruct (Hsign y z w); [|apply harmless_opposite]; now apply harmless_half.
Qed.

(** ** The corner *)

(** At height 0 the form cannot order the pairs of the cusp, but it can from here. *)
Definition just_above '(Vertex (Point x y w) level) : vertex :=
  let m := 16 * (D * D) * (D * D) in Vertex (Point (m * x) (m * y) (m * w)) (m * level + 1).

Definition check_vertex (ideals : list (Z * Z)) (v : vertex) : bool :=
  let w := pw (base v) in
  let T := level v * w - norm D (px (base v), py (base v)) in
  0 <=? T &&>
  all (fun ideal =>
      let form := corner_form v ideal in
      let guide := if T =? 0 then corner_form (just_above v) ideal else form in
      check_lattice form (fst ideal * (w + w)) ideal (short_basis guide)) ideals.

Definition unbeaten (allowed : Z -> Prop) (v : vertex) : Prop :=
  forall q, member D allowed q -> value (plane q) (base v) <= norm D (snd q) * level v.

Theorem check_vertex_sound allowed ideals v :
  lists_ideals D allowed ideals -> check_vertex ideals v = true -> unbeaten allowed v.
Proof.
  intros [_ Hideals] [_ H]%both q Hq. destruct (Hideals q Hq) as (r & c & Hin & E).
  rewrite all_spec in H. apply H, (check_lattice_sound _ _ _ _ c) in Hin.
  unfold harmless in Hin. rewrite corner_form_spec, E in Hin. cbn [fst] in Hin.
  specialize (Hin (norm_pos D _ (proj1 Hq)) eq_refl). clear - Hin. unfold O_K in *. lia.
Qed.

End Corner.
