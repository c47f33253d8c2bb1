(** * The short vectors of a quadratic form in four integer variables

    The search is Fincke and Pohst's. It is right for any form, and quick for a
    reduced one.

    Exports [vector], [basis] and [gram], the matrix of a form; the search [all_short]; and
    [all_short_sound], which says that it misses no short vector. *)

From Swancert Require Export Ring.
Local Open Scope Z_scope.

Record vector := Vector { c1 : Z; c2 : Z; c3 : Z; c4 : Z }.
Record basis := Basis { b1 : vector; b2 : vector; b3 : vector; b4 : vector }.

(** The upper half of a symmetric matrix. *)
Record gram := Gram {
  g11 : Z; g12 : Z; g13 : Z; g14 : Z; g22 : Z; g23 : Z; g24 : Z; g33 : Z; g34 : Z; g44 : Z }.

Definition dot (u v : vector) : Z := c1 u * c1 v + c2 u * c2 v + c3 u * c3 v + c4 u * c4 v.

Definition image '(Gram g11 g12 g13 g14 g22 g23 g24 g33 g34 g44) '(Vector a b c d) : vector :=
  Vector (g11 * a + g12 * b + g13 * c + g14 * d) (g12 * a + g22 * b + g23 * c + g24 * d)
         (g13 * a + g23 * b + g33 * c + g34 * d) (g14 * a + g24 * b + g34 * c + g44 * d).

Definition quadratic (g : gram) (v : vector) : Z := dot v (image g v).

Definition combination '(Basis s t u v) '(Vector a b c d) : vector :=
  Vector (a * c1 s + b * c1 t + c * c1 u + d * c1 v) (a * c2 s + b * c2 t + c * c2 u + d * c2 v)
         (a * c3 s + b * c3 t + c * c3 u + d * c3 v) (a * c4 s + b * c4 t + c * c4 u + d * c4 v).

Definition in_basis (g : gram) '(Basis s t u v) : gram :=
  let gs := image g s in let gt := image g t in let gu := image g u in
  Gram (dot s gs) (dot t gs) (dot u gs) (dot v gs) (dot t gt) (dot u gt) (dot v gt)
       (dot u gu) (dot v gu) (quadratic g v).

Definition determinant '(Basis (Vector a b c d) (Vector e f g h) u v) : Z :=
  let '(Vector i j k l, Vector m n o p) := (u, v) in
  (a * f - b * e) * (k * p - l * o) - (a * g - c * e) * (j * p - l * n) +
  (a * h - d * e) * (j * o - k * n) + (b * g - c * f) * (i * p - l * m) -
  (b * h - d * f) * (i * o - k * m) + (c * h - d * g) * (i * n - j * m).

Definition scale (k : Z) '(Gram g11 g12 g13 g14 g22 g23 g24 g33 g34 g44) : gram :=
  Gram (k * g11) (k * g12) (k * g13) (k * g14) (k * g22) (k * g23) (k * g24)
       (k * g33) (k * g34) (k * g44).

(** Replaces each vector and matrix by its entries. *)
Ltac entries :=
  repeat match goal with
  | x : basis |- _ => destruct x | x : vector |- _ => destruct x | x : gram |- _ => destruct x
  end;
  cbv [quadratic dot image combination in_basis determinant scale
       c1 c2 c3 c4 b1 b2 b3 b4 g11 g12 g13 g14 g22 g23 g24 g33 g34 g44] in *.

Lemma quadratic_in_basis g b c : quadratic (in_basis g b) c = quadratic g (combination b c).
Proof. entries. ring. Qed.

Lemma quadratic_scale k g c : quadratic (scale k g) c = k * quadratic g c.
Proof. entries. ring. Qed.

(** Cramer's rule. *)
Lemma unimodular_spans b x : Z.abs (determinant b) = 1 -> exists c, combination b c = x.
Proof.
  intros H. assert (determinant b * determinant b = 1) as E by nia. clear H.
  destruct b as [s t u v]. set (d := determinant _) in E.
  exists (Vector (d * determinant (Basis x t u v)) (d * determinant (Basis s x u v))
                 (d * determinant (Basis s t x v)) (d * determinant (Basis s t u x))).
  transitivity (let k := d * determinant (Basis s t u v) in
                Vector (k * c1 x) (k * c2 x) (k * c3 x) (k * c4 x)).
  - clear. clearbody d. entries. f_equal; ring.
  - fold d. cbv zeta. rewrite E, !Z.mul_1_l. now destruct x.
Qed.

(** ** Binary forms *)

Definition is_reduced (a b c : Z) : bool := 2 * Z.abs b <=? a &&> a <=? c.

Lemma reduced_least a b c x y : is_reduced a b c = true -> x <> 0 \/ y <> 0 ->
  a <= a * (x * x) + 2 * b * (x * y) + c * (y * y).
Proof.
  intros [Hb%Z.leb_le Hc%Z.leb_le]%both Hxy.
  assert (1 <= x * x - Z.abs (x * y) + y * y) as H.
  { pose proof (Z.square_nonneg (x + y)). pose proof (Z.square_nonneg (x - y)).
    assert (0 < x * x + y * y) by (clear - Hxy; nia). lia. }
  pose proof (Z.square_nonneg y) as Hy. clear Hxy. revert H Hy.
  generalize (x * x) (x * y) (y * y). intros s t u H Hu.
  assert (- (a * Z.abs t) <= 2 * b * t) by (clear - Hb; nia).
  assert (a * u <= c * u) by (clear - Hc Hu; nia).
  assert (a * 1 <= a * (s - Z.abs t + u)) by (apply Z.mul_le_mono_nonneg_l; lia). lia.
Qed.

(** ** One variable *)

Fixpoint scan (fuel : nat) (step radius room : Z) (test : Z -> Z -> bool) (k v : Z) : bool :=
  radius <? v ||>
  match fuel with
  | O => false
  | S fuel => test k (room - v * v) &&> scan fuel step radius room test (k + 1) (v + step)
  end.

(** Far more than any one variable takes at a corner of a true floor. *)
Definition longest_scan : nat := Z.to_nat 20000.

(** Runs [test k (room - v²)] for each [k] that keeps v = k·step + centre within √room. *)
Definition all_on_line (step centre room : Z) (test : Z -> Z -> bool) : bool :=
  let radius := Z.sqrt room in
  let k := - ((radius + centre) / step) in
  scan longest_scan step radius room test k (k * step + centre).

(** The same with centre 0, for positive [k] only. *)
Definition all_on_ray (step room : Z) (test : Z -> Z -> bool) : bool :=
  scan longest_scan step (Z.sqrt room) room test 1 step.

Lemma scan_sound step radius room test k' v' : 0 < step -> v' <= radius -> forall fuel k v,
  scan fuel step radius room test k v = true -> k <= k' -> v' = v + (k' - k) * step ->
  test k' (room - v' * v') = true.
Proof.
  intros Hstep Hv'. induction fuel as [|fuel IH]; intros k v [H | H]%either Hk E;
    try easy; try (exfalso; clear - H Hstep Hv' Hk E; nia).
  apply both in H as [Htest H]. destruct (Z.eq_dec k k') as [-> | ?].
  - now replace v' with v by lia.
  - apply IH in H; [easy | lia | lia].
Qed.

Lemma all_on_line_sound step centre room test k v :
  all_on_line step centre room test = true -> 0 < step -> v = k * step + centre ->
  v * v <= room -> test k (room - v * v) = true.
Proof.
  intros H Hstep E Hv%below_root. eapply scan_sound; [exact Hstep | apply Hv | exact H | | lia].
  enough (- k <= (Z.sqrt room + centre) / step) by lia. apply Z.div_le_lower_bound; lia.
Qed.

Lemma all_on_ray_sound step room test k v :
  all_on_ray step room test = true -> 0 < step -> 0 < k -> v = k * step ->
  v * v <= room -> test k (room - v * v) = true.
Proof.
  intros H Hstep Hk E Hv%below_root.
  eapply scan_sound; [exact Hstep | apply Hv | exact H | lia | lia].
Qed.

(** ** A sum of squares below the form

    One step of Cholesky's factorisation, rounded so that the numbers stay
    small and the form can only fall. The other three variables move up. *)
Definition peel '(Gram g11 g12 g13 g14 g22 g23 g24 g33 g34 g44) : vector * gram :=
  let a := Z.sqrt g11 - 2 in
  let b := g12 / a in let c := g13 / a in let d := g14 / a in
  (Vector a b c d,
   Gram (g22 - b * b - a) (g23 - b * c) (g24 - b * d) 0
        (g33 - c * c - a) (g34 - c * d) 0 (g44 - d * d - a) 0 0).

Lemma rounding_error a g x y : 0 < a -> 0 <= 2 * (g - a * (g / a)) * (x * y) + a * (x * x + y * y).
Proof.
  intros Ha. rewrite <- Z.mod_eq by lia. pose proof (Z.mod_pos_bound g a Ha).
  pose proof (Z.mul_nonneg_nonneg (g mod a) _ ltac:(lia) (Z.square_nonneg (x + y))).
  pose proof (Z.mul_nonneg_nonneg (a - g mod a) (x * x + y * y) ltac:(lia) ltac:(nia)). lia.
Qed.

Lemma peel_below g r rest x y z t : peel g = (r, rest) -> 0 < c1 r ->
  let v := dot r (Vector x y z t) in
  v * v + quadratic rest (Vector y z t 0) <= quadratic g (Vector x y z t).
Proof.
  destruct g as [h11 h12 h13 h14 ? ? ? ? ? ?]. cbv [peel]. intros [<- <-]%pair_equal_spec.
  entries. remember (Z.sqrt h11 - 2) as a eqn:E. intros Ha.
  assert (0 <= (h11 - a * a - 3 * a) * (x * x)).
  { apply Z.mul_nonneg_nonneg; [|apply Z.square_nonneg].
    destruct (Z_lt_dec h11 0) as [?%Z.sqrt_neg | ?]; [lia|].
    pose proof (Z.sqrt_spec h11 ltac:(lia)) as [Hs _].
    replace (Z.sqrt h11) with (a + 2) in Hs; lia. }
  pose proof (rounding_error a h12 x y Ha). pose proof (rounding_error a h13 x z Ha).
  pose proof (rounding_error a h14 x t Ha). clear E. lia.
Qed.

(** ** The search *)

(** Runs [test] on one of c and -c, for each c at which [g] is at most [bound],
    except on the first axis and, with [skip_plane], on the plane of the first two. *)
Definition all_short (g : gram) (bound : Z) (skip_plane : bool) (test : vector -> bool) : bool :=
  let (r, g) := peel g in let (s, g) := peel g in let (t, g) := peel g in let (u, _) := peel g in
  let first y z w room :=
    all_on_line (c1 r) (c2 r * y + c3 r * z + c4 r * w) room (fun x _ => test (Vector x y z w)) in
  let second z w room :=
    all_on_line (c1 s) (c2 s * z + c3 s * w) room (fun y room => first y z w room) in
  let third w room := all_on_line (c1 t) (c2 t * w) room (fun z room => second z w room) in
  0 <? c1 r &&> 0 <? c1 s &&> 0 <? c1 t &&> 0 <? c1 u &&>
  all_on_ray (c1 u) bound third &&>
  all_on_ray (c1 t) bound (fun z room => second z 0 room) &&>
  (skip_plane ||> all_on_ray (c1 s) bound (fun y room => first y 0 0 room)).

Theorem all_short_sound g bound skip_plane test x y z w :
  all_short g bound skip_plane test = true -> quadratic g (Vector x y z w) <= bound ->
  0 < w \/ w = 0 /\ (0 < z \/ z = 0 /\ 0 < y /\ skip_plane = false) ->
  test (Vector x y z w) = true.
Proof.
  unfold all_short. destruct (peel g) as [r g1] eqn:Er, (peel g1) as [s g2] eqn:Es,
    (peel g2) as [t g3] eqn:Et, (peel g3) as [u g4] eqn:Eu.
  rewrite !both, !Z.ltb_lt. intros (Hr & Hs & Ht & Hu & Hfourth & Hthird & Hsecond) Hbound Hsign.
  apply (peel_below _ _ _ x y z w) in Er; [|easy]. apply (peel_below _ _ _ y z w 0) in Es; [|easy].
  apply (peel_below _ _ _ z w 0 0) in Et; [|easy]. apply (peel_below _ _ _ w 0 0 0) in Eu; [|easy].
  change (quadratic g4 (Vector 0 0 0 0)) with 0 in Eu.
  remember (dot r _) as v1 eqn:E1. remember (dot s _) as v2 eqn:E2.
  remember (dot t _) as v3 eqn:E3. remember (dot u _) as v4 eqn:E4. cbv zeta in *.
  assert (v1 * v1 + v2 * v2 + v3 * v3 + v4 * v4 <= bound) as Hsum by lia.
  clear Er Es Et Eu Hbound. unfold dot in *. cbn [c1 c2 c3 c4] in *.
  pose proof (Z.square_nonneg v1). pose proof (Z.square_nonneg v2).
  pose proof (Z.square_nonneg v3). pose proof (Z.square_nonneg v4).
  destruct Hsign as [Hw | (-> & [Hz | (-> & Hy & ->)])].
  - clear Hthird Hsecond. apply all_on_ray_sound with (k := w) (v := v4) in Hfourth; [|lia..].
    apply all_on_line_sound with (k := z) (v := v3) in Hfourth; [|clear Hfourth; lia..].
    apply all_on_line_sound with (k := y) (v := v2) in Hfourth; [|clear Hfourth; lia..].
    apply all_on_line_sound with (k := x) (v := v1) in Hfourth; [easy | clear Hfourth; lia..].
  - clear Hfourth Hsecond. apply all_on_ray_sound with (k := z) (v := v3) in Hthird; [|lia..].
    apply all_on_line_sound with (k := y) (v := v2) in Hthird; [|clear Hthird; lia..].
    apply all_on_line_sound with (k := x) (v := v1) in Hthird; [easy | clear Hthird; lia..].
  - clear Hfourth Hthird. apply all_on_ray_sound with (k := y) (v := v2) in Hsecond; [|lia..].
    apply all_on_line_sound with (k := x) (v := v1) in Hsecond; [easy | clear Hsecond; lia..].
Qed.
