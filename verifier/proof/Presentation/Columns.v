(** * The cusps of the group are hemispheres that the floor has met

    Exports [cusp_of_column], by which the checker finds a cusp from the first column of a matrix,
    and [admitted], for the cusps of pairs whose ideals have an [allowed_norm]. The cusps of the
    group and their mirror images are admitted. In the extended group this needs Hilbert's
    Theorem 90, to scale a matrix until its ideal has only ramified primes. *)

From Swancert Require Import Field.
From Swancert Require Export Rules.
Local Open Scope Z_scope.

Definition common_factor (u : vec) : Z := Z.gcd (Z.gcd (Z.gcd (vy u) (vm u)) (vx u)) (va u).

Lemma common_factor_times k u : 0 <= k -> common_factor (times k u) = k * common_factor u.
Proof. intros Hk. unfold common_factor. vectors. now rewrite !Z.gcd_mul_mono_l_nonneg. Qed.

Lemma common_factor_divides u : exists v, u = times (common_factor u) v.
Proof.
  generalize (Z.divide_refl (common_factor u)). unfold common_factor at 2.
  rewrite !Z.gcd_divide_iff. generalize (common_factor u).
  intros k ((([y ?] & [m ?]) & [x ?]) & [a ?]). exists (Vec a x y m). vectors. f_equal; lia.
Qed.

(** A vector is primitive if its image under a linear map is. *)
Lemma primitive_source (f : vec -> vec) u : (forall k v, f (times k v) = times k (f v)) ->
  common_factor (f u) = 1 -> common_factor u = 1.
Proof.
  intros Hf. destruct (common_factor_divides u) as [v E]. rewrite E at 1.
  rewrite Hf, common_factor_times by apply Z.gcd_nonneg. apply Z.eq_mul_1_nonneg, Z.gcd_nonneg.
Qed.

Definition allowed_norm (D : Z) (G : matrix_group) : Z -> Prop :=
  if is_extended G then ramified D else fun k => k = 1.

Section Columns.
Context (D : Z) {HD : Imaginary D}.
Add Ring O_K : (O_K_ring D).

Lemma pair_norm_factor p : pair_norm D p = common_factor (hermitian D p).
Proof. rewrite <- (index_spec D), index_gcd. now destruct p. Qed.

Lemma pair_norm_is p k u : 0 < k -> hermitian D p = times k u -> common_factor u = 1 ->
  pair_norm D p = k.
Proof. intros Hk E H. rewrite pair_norm_factor, E, common_factor_times; lia. Qed.

Lemma hermitian_cusp p : 0 < pair_norm D p ->
  hermitian D p = times (pair_norm D p) (cusp_of_pair D p).
Proof.
  rewrite pair_norm_factor. unfold cusp_of_pair.
  destruct (common_factor_divides (hermitian D p)) as [v E].
  destruct (hermitian D p) as [a x y m]. change (Z.gcd _ a) with (common_factor (Vec a x y m)).
  revert E. generalize (common_factor (Vec a x y m)). intros k E Hk. cbv zeta.
  destruct (Z.eqb_spec k 1) as [-> | _]; vectors; [f_equal; ring|]. injection E as -> -> -> ->.
  now rewrite !(Z.mul_comm k), !Z.div_mul by lia.
Qed.

Lemma cusp_is_primitive g k : has_scale D g k -> common_factor (cusp_of D g) = 1.
Proof.
  intros H. apply (primitive_source (moved D (matrix_inverse D g))); [apply moved_times|].
  unfold cusp_of. rewrite (moved_back D Extended_Bianchi); [easy|].
  apply (in_group_cases D). now exists k.
Qed.

Theorem cusp_of_column g k : has_scale D g k -> cusp_of_pair D (first_column g) = cusp_of D g.
Proof.
  intros H. pose proof (cusp_column D g k H) as E. apply (times_cancel k); [apply H|].
  rewrite <- E, <- (pair_norm_is _ k _ (proj1 H) E (cusp_is_primitive g k H)). symmetry.
  apply hermitian_cusp. rewrite (pair_norm_is _ k _ (proj1 H) E (cusp_is_primitive g k H)). apply H.
Qed.

Lemma dome_of_cusp p u : hermitian D p = times (pair_norm D p) u ->
  dome_of D p = dome_at D (pair_norm D p) u.
Proof.
  unfold dome_of, plane. rewrite (index_spec D). generalize (pair_norm D p).
  destruct p as [lambda mu], u as [a x y m]. cbv [hermitian times va vx vy vm]. cbn [fst snd].
  intros k [= -> Ex Ey ->].
  replace (mul D mu _) with (conjugate D (k * x, k * y)) by (rewrite <- Ex, <- Ey; clear; identity).
  cbn [conjugate dome_at]. do 2 f_equal; ring.
Qed.

(** ** Mirrors *)

Lemma mirrored_twice m u : mirrored D m (mirrored D m u) = u.
Proof. destruct m as [[] []], u; cbn [mirrored]; f_equal; ring. Qed.

Lemma mirrored_blend m j u k v :
  mirrored D m (blend j u k v) = blend j (mirrored D m u) k (mirrored D m v).
Proof. destruct m as [[] []]; vectors; cbv [mirrored]; f_equal; ring. Qed.

Lemma mirrored_times m k u : mirrored D m (times k u) = times k (mirrored D m u).
Proof. destruct m as [[] []]; vectors; cbv [mirrored]; f_equal; ring. Qed.

Lemma mirrored_infinity m : mirrored D m infinity = infinity.
Proof. destruct m as [[] []]; cbv [mirrored infinity]; f_equal; ring. Qed.

Lemma vm_mirrored m u : vm (mirrored D m u) = vm u.
Proof. now destruct m as [[] []], u. Qed.

Definition admitted (allowed : Z -> Prop) (u : vec) : Prop := common_factor u = 1 /\
  exists p k, 0 < k /\ allowed k /\ hermitian D p = times k u.

Lemma admitted_mirrored allowed m u : admitted allowed u -> admitted allowed (mirrored D m u).
Proof.
  intros (Hu & [lambda mu] & k & Hk & Hallowed & E). split.
  { apply (primitive_source (mirrored D m)); [apply mirrored_times | now rewrite mirrored_twice]. }
  exists (let lambda := if fst m then opp lambda else lambda in
          if snd m then (opp (conjugate D lambda), conjugate D mu) else (lambda, mu)), k.
  do 2 (split; [easy|]). rewrite <- mirrored_times, <- E. clear.
  destruct m as [[] []]; cbv [hermitian mirrored]; identity.
Qed.

Lemma admitted_dome allowed u : admitted allowed u -> 0 < vm u ->
  exists p k, 0 < k /\ member D allowed p /\ dome_of D p = dome_at D k u.
Proof.
  intros (Hu & p & k & Hk & Hallowed & E) Hm. exists p, k. split; [easy|].
  pose proof (pair_norm_is p k u Hk E Hu) as <-. split; [split; [|easy] | now apply dome_of_cusp].
  apply (f_equal vm) in E. destruct p. apply (nonzero_norm D).
  cbn [hermitian times vm snd] in *. nia.
Qed.

(** ** The extended group *)

(** [k] divides the square of the ideal of the pair, and its product with its conjugate. *)
Definition divides_square (k : Z) '((lambda, mu) : O_K * O_K) : Prop :=
  forall x y, In x [lambda; mu] -> In y [lambda; mu] ->
    divides D (of_Z k) (mul D x y) /\ divides D (of_Z k) (mul D x (conjugate D y)).

Lemma product_of_entries g k x y : has_scale D g k -> In x (entries_of g) -> In y (entries_of g) ->
  divides D (matrix_det D g) (mul D x y).
Proof.
  intros (Hk & E & H) Hx Hy. set (det := matrix_det D g) in *. destruct g as [a b c d].
  destruct (H x a) as [p Ep], (H y d) as [q Eq], (H x b) as [r Er], (H y c) as [s Es];
    try easy; try (cbn; tauto).
  exists (sub (mul D p q) (mul D r s)). apply (mul_cancel D (conjugate D det)).
  { apply (nonzero_norm D). rewrite norm_conjugate. nia. }
  transitivity (sub (mul D (mul D x (conjugate D a)) (mul D y (conjugate D d)))
                    (mul D (mul D x (conjugate D b)) (mul D y (conjugate D c))));
    [subst det; clear; cbn [matrix_det]; identity|].
  transitivity (mul D (mul D det (conjugate D det)) (sub (mul D p q) (mul D r s))); [|ring].
  rewrite Ep, Eq, Er, Es, mul_conjugate, E, (of_Z_mul D). ring.
Qed.

Lemma hilbert_90 det k : norm D det = k * k -> exists c,
  c <> of_Z 0 /\ divides D (of_Z (norm D c * k)) (mul D (mul D c c) det).
Proof.
  intros E. destruct (zero_or_not (add (of_Z k) det)) as [H | H].
  - exists (of_Z 1). split; [easy|]. exists (opp (of_Z 1)).
    replace det with (sub (add (of_Z k) det) (of_Z k)) by ring. rewrite H. clear. identity.
  - exists (conjugate D (add (of_Z k) det)). rewrite (nonzero_norm D), norm_conjugate in *.
    split; [easy|]. exists (of_Z 1). set (c := conjugate D _).
    transitivity (mul D c (add (mul D (of_Z k) det) (of_Z (norm D det))));
      [|rewrite E]; subst c; clear; identity.
Qed.

Lemma square_of_scaled_column g k : has_scale D g k ->
  exists p j, 0 < j /\ hermitian D p = times j (cusp_of D g) /\ divides_square j p.
Proof.
  intros Hg. destruct (hilbert_90 _ _ (proj1 (proj2 Hg))) as (c & Hc & s & Es).
  pose proof (scale_multiple D c g k Hc Hg) as H.
  exists (first_column (multiple D c g)), (norm D c * k). split; [apply H|]. split.
  { unfold cusp_of. rewrite <- (moved_multiple D c g k) by easy. now apply cusp_column. }
  pose proof (fun x y => product_of_entries _ _ x y H) as Hproduct.
  rewrite det_multiple, Es in Hproduct.
  destruct H as (_ & _ & H), (multiple D c g) as [a b c' d]. intros x y Hx Hy.
  assert (In x [a; b; c'; d] /\ In y [a; b; c'; d]) as [Hx' Hy']
    by (clear - Hx Hy; cbn in *; tauto).
  split; [|now apply H]. destruct (Hproduct x y Hx' Hy') as [q ->]. exists (mul D s q). ring.
Qed.

Definition pair_content '(((a, b), (c, d)) : O_K * O_K) : Z := common_factor (Vec a b c d).

Lemma without_content p k u : 0 < k -> common_factor u = 1 -> hermitian D p = times k u ->
  divides_square k p ->
  exists q j, 0 < j /\ hermitian D q = times j u /\ divides_square j q /\ pair_content q = 1.
Proof.
  intros Hk Hu E Hsquare. destruct p as [[a b] [c d]].
  destruct (common_factor_divides (Vec a b c d)) as [[a' b' c' d'] Ep].
  assert (0 <= common_factor (Vec a b c d)) as Ht by apply Z.gcd_nonneg.
  pose proof (f_equal common_factor Ep) as Econtent.
  rewrite common_factor_times in Econtent by easy.
  revert Ep Ht Econtent. generalize (common_factor (Vec a b c d)). intros t Ep Ht Econtent.
  cbv [times va vx vy vm] in Ep. injection Ep as -> -> -> ->. set (q := ((a', b'), (c', d'))).
  replace (hermitian D _) with (times (t * t) (hermitian D q)) in E
    by (clear; cbv [q hermitian times va vx vy vm]; identity).
  pose proof (f_equal common_factor E) as Ek.
  rewrite !common_factor_times, Hu, Z.mul_1_r in Ek by nia.
  set (j := common_factor (hermitian D q)) in *. clearbody j. subst k.
  assert (0 < t * t /\ 0 < j) as [Htt Hj]
    by (clear - Hk; apply Z.lt_0_mul in Hk; pose proof (Z.square_nonneg t); lia).
  exists q, j. split; [easy|]. split; [apply (times_cancel (t * t)); now rewrite ?times_times|].
  split; [|apply (Z.mul_reg_l _ _ t); [clear - Htt; nia | cbn [pair_content q]; lia]].
  assert (forall x, In x [(a', b'); (c', d')] ->
            In (mul D (of_Z t) x) [(t * a', t * b'); (t * c', t * d')]) as Hin
    by (clear; intros x [<- | [<- | []]]; [left | right; left]; identity).
  intros x y Hx%Hin Hy%Hin. destruct (Hsquare _ _ Hx Hy) as [[r Er] [s Es]].
  split; [exists r; clear Es; rename Er into Es | exists s];
    (apply (mul_cancel D (of_Z (t * t))); [intros [= ?]; lia|]);
    (etransitivity; [|etransitivity; [exact Es|]]); clear; identity.
Qed.

(** Each coordinate of λ and μ, times √Δ, lies in the sum of their ideal and its conjugate. *)
Lemma square_divides_discriminant k p : divides_square k p -> pair_content p = 1 -> (k | D).
Proof.
  destruct p as [lambda mu]. intros Hsquare Hcontent.
  assert (forall x y, In x [lambda; mu] -> In y [lambda; mu] ->
    ((k | D * fst x * fst y) /\ (k | D * fst x * snd y)) /\
    (k | D * snd x * fst y) /\ (k | D * snd x * snd y)) as H.
  { intros x y Hx Hy. destruct (Hsquare x y Hx Hy) as [[r Er] [s Es]].
    assert (forall u v : O_K,
      (k | D * snd (mul D u x) * snd (mul D v y))) as H.
    { intros u v. set (trace z := fst (add z (conjugate D z))).
      set (part r s := trace (mul D (mul D u v) r) - trace (mul D (mul D u (conjugate D v)) s)).
      exists (part r s). transitivity (part (mul D x y) (mul D x (conjugate D y))).
      - replace D with (e D * e D - 4 * n D) at 1 by (pose proof discriminant_eq; lia).
        subst part trace. clear. identity.
      - rewrite Er, Es. subst part trace. clear. identity. }
    assert (forall z, fst z = snd (mul D (- e D, 1) z) /\ snd z = snd (mul D (1, 0) z)) as E
      by (clear; intros [a b]; split; identity).
    destruct (E x) as [-> ->], (E y) as [-> ->]. auto. }
  destruct lambda as [a b], mu as [c d]. cbv [pair_content common_factor va vx vy vm] in Hcontent.
  assert (forall m, (k | m * a) -> (k | m * b) -> (k | m * c) -> (k | m * d) -> (k | m)) as Hgcd.
  { assert (forall m s t, (k | m * s) -> (k | m * t) -> (k | m * Z.gcd s t)) as Htwo.
    { clear. intros m s t Hs Ht. destruct (Z.gcd_bezout s t _ eq_refl) as (i & j & <-).
      replace (m * _) with (i * (m * s) + j * (m * t)) by ring.
      auto using Z.divide_add_r, Z.divide_mul_r. }
    intros m ? ? ? ?. rewrite <- (Z.mul_1_r m), <- Hcontent. auto. }
  apply Hgcd; apply Hgcd;
    first [apply (H (a, b) (a, b)) | apply (H (a, b) (c, d)) | apply (H (c, d) (a, b)) |
           apply (H (c, d) (c, d))]; cbn; tauto.
Qed.

Hypothesis is_fundamental : fundamental D.

Lemma square_is_ramified k p : divides_square k p -> pair_content p = 1 -> ramified D k.
Proof.
  intros Hsquare Hcontent. pose proof (square_divides_discriminant k p Hsquare Hcontent) as Hk.
  split; [|easy]. intros j Hj Hjk. pose proof (Z.divide_trans _ _ _ Hjk Hk) as HjD.
  destruct is_fundamental as (_ & [[_ Hfree] | (m & Em & Hm & Hfree)]); [now apply (Hfree j)|].
  (* Then j is even, and 4 divides the norms of λ and μ, so 2 divides both. *)
  assert (4 | k) as [k' Ek].
  { destruct (Z.Even_or_Odd j) as [[i ->] | [i ->]].
    - apply (Z.divide_trans _ (2 * i * (2 * i))); [exists (i * i); ring | easy].
    - destruct (Hfree _ Hj), HjD as [q Eq]. exists (m - q * (i * i + i)).
      replace q with (4 * (m - q * (i * i + i))) in Eq at 1 by lia. lia. }
  assert (e D = 0 /\ n D = - m) as [Ee En]
    by (pose proof discriminant_eq as E; destruct (e_cases D) as [Ee | Ee]; rewrite Ee in *;
        clear - E Em; lia).
  assert (forall a b, divides D (of_Z k) (mul D (a, b) (conjugate D (a, b))) -> (2 | a) /\ (2 | b))
    as Heven.
  { intros a b [[r s] E]. apply (f_equal fst) in E. cbv [mul conjugate of_Z fst] in E.
    rewrite Ee, En, Ek in E. clear - E Hm. pose proof (Z.div_mod m 4 ltac:(easy)) as Em.
    revert Em. generalize (m / 4). intros m' Em.
    destruct (Z.Even_or_Odd a) as [[a' ->] | [a' ->]], (Z.Even_or_Odd b) as [[b' ->] | [b' ->]];
      [split; apply Z.divide_factor_l | exfalso..];
      destruct Hm as [Hm | Hm]; rewrite Hm in Em; clear Hm; subst m; lia. }
  destruct p as [[a b] [c d]]. enough (2 | pair_content (a, b, (c, d))) as [i E]
    by (apply (eq_trans (eq_sym Hcontent)) in E; clear - E; lia).
  destruct (Heven a b), (Heven c d); try (apply Hsquare; cbn; tauto).
  now repeat apply Z.gcd_greatest.
Qed.

Theorem cusp_admitted G g : in_group D G g -> admitted (allowed_norm D G) (cusp_of D g).
Proof.
  intros Hg. destruct (in_group_scale D G g Hg) as [k Hk].
  pose proof (cusp_is_primitive g k Hk) as Hu. split; [easy|]. unfold allowed_norm.
  destruct (is_extended G) eqn:E.
  - apply square_of_scaled_column in Hk as (p & j & Hj & Ep & Hp).
    destruct (without_content p j _ Hj Hu Ep Hp) as (q & i & ? & ? & ? & ?).
    exists q, i. eauto using square_is_ramified.
  - exists (first_column g), 1. repeat split.
    now apply cusp_column, scale_one, (unit_determinant D G).
Qed.

End Columns.
