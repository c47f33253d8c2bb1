(** * Cusps as integer vectors

    The Hermitian matrix with rows (a, x + yω) and (its conjugate, m) is the vector [Vec a x y m].
    Exports the linear action [moved g] of a matrix, V ↦ g·V·g*/|det g|, and [cusp_of g], the
    vector (|λ|², λ·conj μ, |μ|²)/|det g| of its first column (λ, μ). The stabiliser of ∞ acts by
    [spin] and [slide], and [centred] picks one vector from the translates of a cusp. *)

From Swancert Require Export MatrixGroups.
Local Open Scope Z_scope.

Record vec := Vec { va : Z; vx : Z; vy : Z; vm : Z }.

Definition infinity : vec := Vec 1 0 0 0.
Definition times (k : Z) (u : vec) : vec := Vec (k * va u) (k * vx u) (k * vy u) (k * vm u).
Definition blend (j : Z) (u : vec) (k : Z) (v : vec) : vec :=
  Vec (j * va u + k * va v) (j * vx u + k * vx v) (j * vy u + k * vy v) (j * vm u + k * vm v).
Definition cross_term (u : vec) : O_K := (vx u, vy u).

Definition same_vec (u v : vec) : bool :=
  vx u =? vx v &&> vy u =? vy v &&> vm u =? vm v &&> va u =? va v.

Lemma same_vec_spec u v : same_vec u v = true <-> u = v.
Proof.
  unfold same_vec. rewrite !both, !Z.eqb_eq. split; [|now intros ->].
  destruct u, v. cbn. now intros (-> & -> & -> & ->).
Qed.

(** Replaces each vector by its four coordinates. *)
Ltac vectors :=
  repeat match goal with u : vec |- _ => destruct u end;
  cbv [infinity times blend cross_term va vx vy vm] in *.

Lemma times_cancel k u v : 0 < k -> times k u = times k v -> u = v.
Proof. vectors. intros Hk [= ? ? ? ?]. f_equal; apply (Z.mul_reg_l _ _ k); lia. Qed.

Lemma times_times j k u : times j (times k u) = times (j * k) u.
Proof. vectors. f_equal; ring. Qed.

Section Cusps.
Context (D : Z) {HD : Imaginary D}.
Add Ring O_K : (O_K_ring D).
Local Infix "**" := (matrix_mul D) (at level 40, left associativity).

(** g·V·g*, where [product p q] stands for p·conj q. *)
Definition transform (product : O_K -> O_K -> O_K) '(Matrix p q r s) (u : vec) : vec :=
  let entry p q r s :=
    add (add (mul D (of_Z (va u)) (product p r)) (mul D (cross_term u) (product p s)))
        (add (mul D (conjugate D (cross_term u)) (product q r))
             (mul D (of_Z (vm u)) (product q s))) in
  let middle := entry p q r s in
  Vec (fst (entry p q p q)) (fst middle) (snd middle) (fst (entry r s r s)).

Definition quotient (x : O_K) (k : Z) : O_K := (fst x / k, snd x / k).
Definition scale_of (g : matrix) : Z := Z.sqrt (norm D (matrix_det D g)).

Definition unscaled : matrix -> vec -> vec := transform (fun p q => mul D p (conjugate D q)).

Definition moved (g : matrix) : vec -> vec :=
  let k := scale_of g in transform (fun p q => quotient (mul D p (conjugate D q)) k) g.

Definition cusp_of (g : matrix) : vec := moved g infinity.

Lemma transform_blend product g j u k v : transform product g (blend j u k v)
  = blend j (transform product g u) k (transform product g v).
Proof.
  destruct g as [p q r s]. cbv [transform].
  repeat match goal with |- context [product ?x ?y] => destruct (product x y) end.
  vectors. cbv [add mul conjugate of_Z fst snd]. f_equal; ring.
Qed.

Lemma transform_times product g k u :
  transform product g (times k u) = times k (transform product g u).
Proof.
  assert (forall v, times k v = blend k v 0 v) as E by (intros; vectors; f_equal; ring).
  rewrite !E. apply transform_blend.
Qed.

Lemma moved_blend g j u k v : moved g (blend j u k v) = blend j (moved g u) k (moved g v).
Proof. apply transform_blend. Qed.

Lemma moved_times g k u : moved g (times k u) = times k (moved g u).
Proof. apply transform_times. Qed.

Lemma scale_of_spec g k : has_scale D g k -> scale_of g = k.
Proof. intros (Hk & E & _). unfold scale_of. rewrite E. apply Z.sqrt_square. lia. Qed.

Lemma quotient_exact k x : 0 < k -> quotient (mul D (of_Z k) x) k = x.
Proof.
  intros Hk. unfold quotient. coordinates. f_equal; symmetry; apply Z.div_unique_exact; lia.
Qed.

Lemma unscaled_moved g k u : has_scale D g k -> unscaled g u = times k (moved g u).
Proof.
  intros H. unfold moved, unscaled. rewrite (scale_of_spec g k H). destruct H as (Hk & _ & H).
  destruct g as [p q r s]. cbv [transform].
  repeat match goal with |- context [quotient (mul D ?x (conjugate D ?y)) k] =>
    destruct (H x y) as [[? ?] ->]; [cbn; tauto.. | rewrite (quotient_exact k) by exact Hk] end.
  clear. vectors. cbv [add mul conjugate of_Z fst snd]. f_equal; ring.
Qed.

Ltac expand :=
  repeat match goal with g : matrix |- _ => destruct g end;
  cbv [unscaled transform matrix_mul multiple unit_matrix]; vectors; coordinates; f_equal; ring.

Lemma unscaled_mul g h u : unscaled (g ** h) u = unscaled g (unscaled h u).
Proof. clear. expand. Qed.

Lemma unscaled_multiple c g u : unscaled (multiple D c g) u = times (norm D c) (unscaled g u).
Proof. clear. expand. Qed.

Lemma moved_unit u : moved unit_matrix u = u.
Proof.
  apply (times_cancel 1); [easy|]. rewrite <- unscaled_moved; [clear; expand|].
  apply scale_one. rewrite det_unit. apply norm_of_Z.
Qed.

Lemma moved_multiple c g k u : c <> of_Z 0 -> has_scale D g k ->
  moved (multiple D c g) u = moved g u.
Proof.
  intros Hc Hg. pose proof (scale_multiple D c g k Hc Hg) as H.
  apply (times_cancel _ _ _ (proj1 H)).
  now rewrite <- unscaled_moved, unscaled_multiple, (unscaled_moved g k), times_times.
Qed.

(** ** The first column *)

Definition hermitian '((lambda, mu) : O_K * O_K) : vec :=
  let x := mul D lambda (conjugate D mu) in Vec (norm D lambda) (fst x) (snd x) (norm D mu).

(** The same without its common factor, which is the norm of the ideal (λ, μ). *)
Definition cusp_of_pair (p : O_K * O_K) : vec :=
  let 'Vec a x y m as u := hermitian p in
  let k := Z.gcd (Z.gcd (Z.gcd y m) x) a in
  if k =? 1 then u else Vec (a / k) (x / k) (y / k) (m / k).

Definition first_column '(Matrix a _ c _) : O_K * O_K := (a, c).

Lemma cusp_column g k : has_scale D g k -> hermitian (first_column g) = times k (cusp_of g).
Proof.
  intros H. unfold cusp_of. rewrite <- (unscaled_moved g k _ H). clear.
  destruct g. cbv [hermitian first_column]. expand.
Qed.

Definition is_cusp (u : vec) : Prop :=
  0 <= va u /\ 0 <= vm u /\ 0 < va u + vm u /\ va u * vm u = norm D (cross_term u).

(** ** The stabiliser of ∞ *)

Definition triangular '(Matrix a _ c d) : Prop := c = of_Z 0 /\ norm D a = 1 /\ norm D d = 1.

(** The maps ζ ↦ εζ and ζ ↦ ζ + t. *)
Definition spin (epsilon : O_K) (u : vec) : vec :=
  let x := mul D epsilon (cross_term u) in Vec (va u) (fst x) (snd x) (vm u).

Definition slide '((s, t) : O_K) '(Vec a x y m) : vec :=
  let e := e D in let nt := n D * t in let s' := s + e * t in
  Vec (a + x * (s + s') + y * (e * s + nt + nt) + m * (s * s' + nt * t)) (x + m * s) (y + m * t) m.

Definition centring (u : vec) : O_K := (- (vx u / vm u), - (vy u / vm u)).
Definition centred (u : vec) : vec := slide (centring u) u.

Lemma spin_one u : spin (of_Z 1) u = u.
Proof. unfold spin. vectors. coordinates. f_equal; ring. Qed.

Lemma slide_zero u : slide (of_Z 0) u = u.
Proof. vectors. cbv [slide of_Z]. f_equal; ring. Qed.

Lemma slide_slide s t u : slide s (slide t u) = slide (add s t) u.
Proof. vectors. coordinates. cbv [slide]. f_equal; ring. Qed.

Lemma centred_slide t u : 0 < vm u -> centred (slide t u) = centred u.
Proof.
  intros H. unfold centred, centring. rewrite slide_slide. f_equal.
  destruct t as [s t], u as [a x y m].
  cbn [slide vx vy vm add] in *. rewrite !(Z.mul_comm m), !Z.div_add by lia. f_equal; ring.
Qed.

Lemma triangular_scale g : triangular g -> norm D (matrix_det D g) = 1.
Proof.
  destruct g as [a b c d]. intros (-> & Ha & Hd). cbn [matrix_det].
  replace (add _ _) with (mul D a d) by ring. now rewrite norm_mul, Ha, Hd.
Qed.

Lemma triangular_mul g h : triangular g -> triangular h -> triangular (g ** h).
Proof.
  destruct g as [a b c d], h as [a' b' c' d']. intros (-> & Ha & Hd) (-> & Ha' & Hd').
  cbn [matrix_mul triangular]. split; [ring|].
  split; [transitivity (norm D (mul D a a')) | transitivity (norm D (mul D d d'))];
    try (f_equal; ring); rewrite norm_mul; lia.
Qed.

Lemma triangular_inverse g : triangular g -> triangular (matrix_inverse D g).
Proof.
  intros H. pose proof (triangular_scale g H) as E. rewrite inverse_adjugate.
  rewrite <- norm_conjugate in E. revert E. generalize (conjugate D (matrix_det D g)). intros k E.
  destruct g as [a b c d], H as (-> & Ha & Hd). cbn [adjugate multiple triangular].
  rewrite !norm_mul, E, Ha, Hd. repeat split. ring.
Qed.

Lemma triangular_translation t : triangular (translation t).
Proof. repeat split; apply norm_of_Z. Qed.

Lemma moved_triangular a b d u : norm D a = 1 -> norm D d = 1 ->
  moved (Matrix a b (of_Z 0) d) u
  = slide (mul D b (conjugate D d)) (spin (mul D a (conjugate D d)) u).
Proof.
  intros Ha Hd. apply (times_cancel 1); [easy|].
  rewrite <- unscaled_moved by now apply scale_one, triangular_scale.
  set (rest := va (slide b (spin a u)) - va u).
  transitivity (Vec (norm D a * va u + rest) (vx (slide (mul D b (conjugate D d))
      (spin (mul D a (conjugate D d)) u))) (vy (slide (mul D b (conjugate D d))
      (spin (mul D a (conjugate D d)) u))) (norm D d * vm u));
    [subst rest; clear; cbv [unscaled transform spin]; vectors; coordinates; cbv [slide];
     f_equal; ring|].
  rewrite Ha. replace rest with (norm D d * rest) by (rewrite Hd; ring). rewrite Hd at 2.
  subst rest. clear. cbv [spin]. vectors. coordinates. cbv [slide]. f_equal; ring.
Qed.

(** ** The action of a group *)

Variable G : matrix_group.

Lemma moved_mul g h u : in_group D G g -> in_group D G h -> moved (g ** h) u = moved g (moved h u).
Proof.
  intros [j Hg]%(in_group_scale D) [k Hh]%(in_group_scale D).
  pose proof (scale_mul D g h j k Hg Hh) as H. apply (times_cancel _ _ _ (proj1 H)).
  rewrite <- unscaled_moved, unscaled_mul, (unscaled_moved g j), (unscaled_moved h k) by easy.
  now rewrite moved_times, times_times.
Qed.

Lemma moved_same g h u : in_group D G g -> in_group D G h -> same_element D G g h ->
  moved g u = moved h u.
Proof.
  intros [j Hg]%(in_group_scale D) [k Hh]%(in_group_scale D)
    (c & d & Hc & Hd & E)%same_proportional.
  now rewrite <- (moved_multiple c g j), E, (moved_multiple d h k).
Qed.

Lemma moved_back g u : in_group D G g -> moved (matrix_inverse D g) (moved g u) = u.
Proof.
  intros Hg. pose proof (in_group_inverse D G g Hg). rewrite <- moved_mul by easy.
  rewrite <- (moved_unit u) at 2. apply moved_same; [now apply in_group_mul | |].
  - apply in_group_det_one, det_unit; easy.
  - now apply inverse_cancels.
Qed.

Lemma moved_injective g u v : in_group D G g -> moved g u = moved g v -> u = v.
Proof. intros Hg E. now rewrite <- (moved_back g u), E, moved_back. Qed.

Lemma cusp_of_is_cusp g : in_group D G g -> is_cusp (cusp_of g).
Proof.
  intros Hg. pose proof (moved_injective g infinity (times 0 infinity) Hg) as Hnonzero.
  rewrite moved_times in Hnonzero. fold (cusp_of g) in Hnonzero.
  apply (in_group_scale D) in Hg as [k Hg]. pose proof (cusp_column g k Hg) as E.
  destruct Hg as [Hk _], (first_column g) as [p q], (cusp_of g) as [a x y m].
  pose proof (norm_nonneg D p). pose proof (norm_nonneg D q).
  pose proof (norm_mul D p (conjugate D q)) as Hproduct. rewrite norm_conjugate in Hproduct.
  cbn [hermitian] in E. destruct (mul D p _) as [x' y']. unfold is_cusp. vectors.
  cbn [fst snd] in E. injection E as Ea -> -> Em. rewrite Ea, Em in *. clear Ea Em.
  assert (a * m = norm D (x, y)) as E
    by (apply (Z.mul_reg_l _ _ (k * k)); [nia | cbn [norm] in *; lia]).
  assert (0 <= a /\ 0 <= m) as [] by (clear E Hproduct; nia). repeat split; try easy.
  apply Z.nle_gt. intros Hzero. assert (a = 0 /\ m = 0) as [-> ->] by lia.
  destruct (zero_or_not (x, y)) as [[= -> ->] | ?%(norm_pos D)]; [|lia].
  now specialize (Hnonzero eq_refl).
Qed.

End Cusps.
