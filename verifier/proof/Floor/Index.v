(** * The norm of the ideal of a pair

    Exports [index], a quicker form of [pair_norm], with [index_spec]. The other lemmas say that
    this norm is 1 just for coprime pairs ([coprime_pair_norm]), that translations and
    reflections keep it, and how it grows among the pairs of one cusp ([same_cusp_norm]). *)

From Swancert Require Export Ring.
Local Open Scope Z_scope.

Section Index.
Context (D : Z) {HD : Imaginary D}.

(** [pair_norm], with less arithmetic. *)
Definition index '(((a, b), (c, d)) : O_K * O_K) : Z :=
  let e := e D in let n := n D in
  let c' := c + e * d in let nd := n * d in
  Z.gcd (Z.gcd (Z.gcd (b * c - a * d) (c * c' + nd * d)) (a * c' + nd * b))
        (a * (a + e * b) + n * b * b).

Definition cross (p : O_K * O_K) : O_K := mul D (fst p) (conjugate D (snd p)).

Lemma index_gcd p : index p =
  Z.gcd (Z.gcd (Z.gcd (snd (cross p)) (norm D (snd p))) (fst (cross p))) (norm D (fst p)).
Proof.
  destruct p as [[a b] [c d]]. unfold index, cross. coordinates.
  repeat apply (f_equal2 Z.gcd); ring.
Qed.

Lemma divides_pair_norm k p : (k | pair_norm D p) <->
  (k | norm D (fst p)) /\ (k | fst (cross p)) /\ (k | snd (cross p)) /\ (k | norm D (snd p)).
Proof.
  destruct p as [lambda mu]. unfold pair_norm, cross. cbn [fst snd]. rewrite !mul_conjugate.
  destruct (mul D _ _). cbn [of_Z fst snd]. rewrite !Z.gcd_divide_iff.
  pose proof (Z.divide_0_r k). tauto.
Qed.

Lemma pair_norm_nonneg p : 0 <= pair_norm D p.
Proof. destruct p. apply Z.gcd_nonneg. Qed.

Lemma pair_norm_unique p m : 0 <= m -> (forall k, (k | m) <-> (k | pair_norm D p)) ->
  m = pair_norm D p.
Proof.
  intros Hm H. apply Z.divide_antisym_nonneg; [easy | apply pair_norm_nonneg | |];
    apply H, Z.divide_refl.
Qed.

Lemma index_spec p : index p = pair_norm D p.
Proof.
  rewrite index_gcd. apply pair_norm_unique; [apply Z.gcd_nonneg|]. intros k.
  rewrite divides_pair_norm, !Z.gcd_divide_iff. tauto.
Qed.

Lemma pair_norm_pos p : snd p <> of_Z 0 -> 0 < pair_norm D p.
Proof.
  intros Hmu%(norm_pos D). pose proof (pair_norm_nonneg p).
  pose proof (Z.divide_refl (pair_norm D p)) as (_ & _ & _ & [k E])%divides_pair_norm.
  destruct (Z.eq_dec (pair_norm D p) 0) as [Hzero | ?]; [rewrite Hzero in E|]; unfold O_K in *; lia.
Qed.

Lemma coprime_pair_norm lambda mu : coprime D lambda mu <-> pair_norm D (lambda, mu) = 1.
Proof.
  transitivity (is_coprime D lambda mu = true);
    [split; [apply is_coprime_complete | apply is_coprime_sound]|].
  unfold is_coprime. rewrite Z.eqb_eq, (pair_norm_unique (lambda, mu) (Z.gcd _ _));
    [easy | apply Z.gcd_nonneg |].
  intros k. now rewrite divides_pair_norm, !Z.gcd_divide_iff.
Qed.

(** ** Changes of a pair that keep the norm *)

Lemma pair_norm_translate lambda mu t :
  pair_norm D (add lambda (mul D mu t), mu) = pair_norm D (lambda, mu).
Proof.
  assert (forall l t k, (k | pair_norm D (l, mu)) -> (k | pair_norm D (add l (mul D mu t), mu))).
  { intros l [a b] k. rewrite !divides_pair_norm. cbn [fst snd]. set (x := cross (l, mu)).
    replace (cross _) with (fst x + a * norm D mu, snd x + b * norm D mu)
      by (subst x; unfold cross; identity).
    replace (norm D (add _ _)) with (norm D l + norm D (a, b) * norm D mu
        + (2 * a + e D * b) * fst x + (e D * a + 2 * n D * b) * snd x)
      by (subst x; unfold cross; identity).
    cbn [fst snd]. intuition auto using Z.divide_add_r, Z.divide_mul_r. }
  apply pair_norm_unique; [apply pair_norm_nonneg|]. split; [|auto]. intros Hk%(H _ (opp t)).
  now replace (add _ _) with lambda in Hk by (clear; identity).
Qed.

Lemma pair_norm_signs lambda mu lambda' mu' :
  norm D lambda' = norm D lambda -> norm D mu' = norm D mu ->
  (let x := cross (lambda, mu) in In (cross (lambda', mu')) [x; opp x; opp (conjugate D x)]) ->
  pair_norm D (lambda', mu') = pair_norm D (lambda, mu).
Proof.
  intros Hlambda Hmu H. apply pair_norm_unique; [apply pair_norm_nonneg|]. intros k.
  rewrite !divides_pair_norm. cbn [fst snd]. rewrite Hlambda, Hmu.
  destruct (cross (lambda, mu)) as [a b], H as [<- | [<- | [<- | []]]];
    cbn [opp conjugate fst snd]; rewrite ?Z.divide_opp_r; try easy.
  rewrite Z.add_comm. intuition eauto using Z.divide_add_r, Z.divide_mul_r, Z.divide_add_cancel_r.
Qed.

(** ** The pairs that name one cusp

    Among them, the norm of the ideal is proportional to |μ|². *)

Lemma same_cusp_norm lambda mu lambda' mu' :
  mul D lambda mu' = mul D lambda' mu -> 0 < norm D mu <= norm D mu' ->
  pair_norm D (lambda, mu) <= pair_norm D (lambda', mu').
Proof.
  intros H Hmu. pose proof (pair_norm_nonneg (lambda, mu)).
  enough (index (lambda, mu) * norm D mu' = index (lambda', mu') * norm D mu) as E
    by (rewrite !index_spec in E; clear H; nia).
  assert (mul D (cross (lambda, mu)) (of_Z (norm D mu'))
          = mul D (cross (lambda', mu')) (of_Z (norm D mu))) as E.
  { transitivity (mul D (mul D lambda mu') (conjugate D (mul D mu mu'))); [|rewrite H];
      clear; unfold cross; identity. }
  apply (f_equal (norm D)) in H. rewrite !norm_mul in H.
  rewrite !index_gcd, <- !Z.gcd_mul_mono_r_nonneg by lia.
  destruct (cross (lambda, mu)), (cross (lambda', mu')). cbv [mul of_Z] in E.
  apply pair_equal_spec in E. cbn [fst snd]. repeat apply (f_equal2 Z.gcd); lia.
Qed.

End Index.
