(** * The statement's two notions of the norm of an ideal agree

    No theorem about a certificate needs this. It shows that [pair_norm] is
    what its name says.

    Exports [pair_norm_is_ideal_norm]. *)

From Swancert Require Import Ideals Index.
Local Open Scope Z_scope.

Lemma subgroup_cyclic (H : Z -> Prop) : H 0 -> (forall x y k, H x -> H y -> H (x + k * y)) ->
  exists g, H g /\ forall x, H x -> (g | x).
Proof.
  intros H0 Hclosed. destruct (classic (exists g, H g /\ g <> 0)) as [(g & Hg & Hnonzero) | Hnone].
  - revert Hg Hnonzero. induction g as [g IH] using (induction_ltof1 _ Z.abs_nat).
    intros Hg Hnonzero. destruct (classic (exists x, H x /\ x mod g <> 0)) as [(x & Hx & ?) | Hall].
    + apply (IH (x mod g)); [pose proof (Z.mod_bound_abs x g); unfold ltof; lia | | easy].
      replace (x mod g) with (x + - (x / g) * g) by (rewrite Z.mod_eq; lia). auto.
    + exists g. split; [easy|]. intros x Hx. apply Z.mod_divide, NNPP; eauto.
  - exists 0. split; [easy|]. intros x Hx. exists 0. apply NNPP. eauto.
Qed.

Definition wedge (x y : O_K) : Z := fst x * snd y - snd x * fst y.

Section IdealNorm.
Context (D : Z) {HD : Imaginary D}.

Lemma ideal_basis I : ideal D I ->
  exists a c d, forall x, I x <-> exists s t, x = (s * a + t * c, s * 0 + t * d).
Proof.
  intros HI. assert (forall s t a b c d z, I (a, b) -> I (c, d) ->
                       z = (s * a + t * c, s * b + t * d) -> I z) as Hspan.
  { intros s t a b c d z Hx Hy ->. apply (ideal_combination D I _ _ (of_Z s) (of_Z t) _ HI Hx Hy).
    identity. }
  destruct (subgroup_cyclic (fun a => I (a, 0))) as (a & Ha & Hreal); [apply HI | |].
  { intros x y k Hx Hy. apply (Hspan 1 k _ _ _ _ _ Hx Hy). f_equal; ring. }
  destruct (subgroup_cyclic (fun d => exists c, I (c, d))) as (d & [c Hc] & Hrows);
    [exists 0; apply HI | |].
  { intros x y k [u Hx] [v Hy]. exists (u + k * v). apply (Hspan 1 k _ _ _ _ _ Hx Hy).
    f_equal; ring. }
  exists a, c, d. intros [x y]. split; [|intros (s & t & E); exact (Hspan _ _ _ _ _ _ _ Ha Hc E)].
  intros Hx. destruct (Hrows y) as [t ->]; [eauto|]. destruct (Hreal (x - t * c)) as [s E].
  - apply (Hspan 1 (- t) _ _ _ _ _ Hx Hc). f_equal; ring.
  - exists s, t. f_equal; lia.
Qed.

Lemma divides_wedges k lambda mu : let I := adjoin D (divides D lambda) mu in
  (k | pair_norm D (lambda, mu)) <-> forall x y, I x -> I y -> (k | wedge x y).
Proof.
  intros I. rewrite divides_pair_norm. cbn [fst snd]. split.
  - intros (? & ? & ? & ?) ? ? (? & b & [a ->] & ->) (? & d & [c ->] & ->).
    set (s := mul D c (conjugate D b)). set (t := mul D d (conjugate D a)).
    replace (wedge _ _) with (wedge a c * norm D lambda + wedge b d * norm D mu
      + (snd s + snd t) * fst (cross D (lambda, mu))
      + (fst s + e D * snd s - fst t) * snd (cross D (lambda, mu)))
      by (subst s t; clear; unfold wedge, cross; identity).
    auto using Z.divide_add_r, Z.divide_mul_r.
  - intros H. destruct (adjoin_ideal D _ mu (principal_ideal D lambda)) as (HI & Hsub & Hmu).
    assert (I lambda) as Hlambda by (apply Hsub; exists (of_Z 1); clear; identity).
    assert (forall x, I x -> I (mul D (0, 1) x)) as Homega by apply HI.
    assert (forall x y z, z = wedge x y -> I x -> I y -> (k | z)) as E by (intros x y z ->; auto).
    repeat split; [apply (E lambda (mul D (0, 1) lambda)) | apply (E lambda (mul D (0, 1) mu)) |
                   apply (E mu lambda) | apply (E mu (mul D (0, 1) mu))];
      auto; clear; unfold wedge, cross; identity.
Qed.

Theorem pair_norm_is_ideal_norm lambda mu : mu <> of_Z 0 ->
  ideal_norm (adjoin D (divides D lambda) mu) (pair_norm D (lambda, mu)).
Proof.
  intros Hmu. destruct (adjoin_ideal D _ mu (principal_ideal D lambda)) as [HI _].
  apply ideal_basis in HI as (a & c & d & Hbasis). exists a, 0, c, d.
  split; [easy | split; [|now apply (pair_norm_pos D)]].
  symmetry. apply pair_norm_unique; [apply Z.abs_nonneg|]. intros k.
  rewrite Z.divide_abs_r, divides_wedges. split.
  - intros H x y (s & t & ->)%Hbasis (u & v & ->)%Hbasis.
    replace (wedge _ _) with ((s * v - t * u) * (a * d - 0 * c)) by (cbv [wedge fst snd]; ring).
    now apply Z.divide_mul_r.
  - intros H. apply (H (a, 0) (c, d)); apply Hbasis; [exists 1, 0 | exists 0, 1]; f_equal; ring.
Qed.

End IdealNorm.
