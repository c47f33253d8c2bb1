(** * A pair with only principal prime divisors is as good as a coprime one

    Dividing by a principal prime only lowers the form. So above the floor,
    the form is at least 1 on all such pairs.

    Exports that fact as [good_form]. *)

From Swancert Require Export Form Lemma_3_3.
Local Open Scope Z_scope.

Section Good.
Context (D : Z) {HD : Imaginary D}.

Definition good (v : vector) : Prop := forall p r, non_principal D p r -> ~ inside (over p r) v.

Definition size (v : vector) : Z := norm D (fst v) + norm D (snd v).

Lemma size_pos v : v <> (of_Z 0, of_Z 0) -> 0 < size v.
Proof.
  destruct v as [lambda mu]. intros Hv. unfold size. cbn [fst snd].
  pose proof (norm_nonneg D lambda). pose proof (norm_nonneg D mu).
  destruct (zero_or_not lambda) as [-> | ?%(norm_pos D)]; [|lia].
  destruct (zero_or_not mu) as [-> | ?%(norm_pos D)]; [easy | lia].
Qed.

Lemma common_factor v : good v -> v <> (of_Z 0, of_Z 0) -> ~ unimodular D v ->
  exists g w, norm D g <> 1 /\ v = times D g w.
Proof.
  intros Hgood Hv%size_pos Hnot. destruct v as [lambda mu].
  destruct (adjoin_ideal D _ mu (principal_ideal D lambda)) as (HI & Hsub & Hmu).
  set (I := adjoin D (divides D lambda) mu) in *.
  assert (I lambda) as Hlambda by (apply Hsub; exists (of_Z 1); clear; identity).
  apply NNPP. intros Hnone.
  destruct (common_prime D I (size (lambda, mu)) (of_Z 0)) as (p & r & ? & ? & _ & ? & HP & _);
    try easy.
  - intros P (_ & Hproper & _) HP [g Hg]. apply Hnone.
    apply HP, Hg in Hlambda as [x ->], Hmu as [y ->]. exists g, (x, y). split; [|easy].
    now rewrite <- (unit_norm D), <- Hg.
  - apply (ideal_combination D I lambda mu (conjugate D lambda) (conjugate D mu)); try easy.
    clear. unfold size. identity.
  - intros (? & z & (? & y & [x ->] & ->) & E). apply Hnot. exists x, y. rewrite E. clear. identity.
  - apply (Hgood p r); [easy|]. split; now apply HP.
Qed.

Theorem good_form zeta t v : (0 < t)%R -> above_floor D zeta t ->
  good v -> v <> (of_Z 0, of_Z 0) -> (1 <= form D zeta t v)%R.
Proof.
  intros Ht Hfloor. remember (size v) as k eqn:Hk. revert v Hk.
  induction k as [k IH] using (well_founded_induction (Z.lt_wf 0)). intros v -> Hgood Hv.
  destruct (classic (unimodular D v)) as [| Hnot]; [now apply Hfloor|].
  destruct (common_factor v Hgood Hv Hnot) as (g & w & Hg & ->).
  assert (w <> (of_Z 0, of_Z 0)) as Hw by (intros ->; apply Hv; vector_identity).
  assert (g <> of_Z 0) as Hpos%(norm_pos D) by (intros ->; apply Hv; vector_identity).
  assert (1 <= norm D g) as Hone%IZR_le by lia.
  rewrite (form_times D). enough (1 <= form D zeta t w)%R by nra.
  apply (IH (size w)); try easy.
  - apply size_pos in Hw. unfold size in *. cbn [times fst snd]. rewrite !norm_mul. nia.
  - intros p r Hpr Hin. apply (Hgood p r Hpr), inside_times; [now apply non_principal_ideal | easy].
Qed.

End Good.
