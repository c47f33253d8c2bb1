(** * The field: Δ is fundamental, and the value of |δ|

    Exports the tests [check_fundamental] and [check_delta], each with its theorem of soundness,
    and [fundamental_imaginary], which gives the class that the other files assume. *)

From Swancert Require Import Magnitude.
Local Open Scope Z_scope.

Definition is_squarefree (m : Z) : bool :=
  all (fun k => negb (m mod (k * k) =? 0)) (range 2 (Z.sqrt (- m))).

Definition check_fundamental (D : Z) : bool :=
  D <? 0 &&>
  if D mod 4 =? 1 then is_squarefree D
  else D mod 4 =? 0 &&> 2 <=? (D / 4) mod 4 &&> is_squarefree (D / 4).

Lemma is_squarefree_sound m : m < 0 -> is_squarefree m = true -> squarefree m.
Proof.
  intros Hm H k Hk Hdiv. apply all_spec with (x := k) in H.
  - apply Z.mod_divide in Hdiv; [|nia]. now rewrite Hdiv in H.
  - apply in_range. split; [lia|]. apply below_root, Z.divide_pos_le; [lia|].
    now apply Z.divide_opp_r.
Qed.

Theorem check_fundamental_sound D : check_fundamental D = true -> fundamental D.
Proof.
  intros [Hneg H]%both. split; [lia|]. destruct (D mod 4 =? 1) eqn:Hmod.
  - left. split; [lia|]. apply is_squarefree_sound; [lia | easy].
  - right. rewrite !both in H. destruct H as (H0 & H2 & H). exists (D / 4).
    apply is_squarefree_sound in H; [repeat split; [| |easy] | ];
      Z.div_mod_to_equations; lia.
Qed.

Lemma fundamental_imaginary D : fundamental D -> Imaginary D.
Proof.
  intros [Hneg H]. split; [easy|].
  assert (D mod 4 = 0 \/ D mod 4 = 1) as Hmod
    by (destruct H as [[H _] | (m & H & _)]; Z.div_mod_to_equations; lia).
  clear H. unfold n, e. pose proof (Zmod_even D).
  destruct (Z.even D); Z.div_mod_to_equations; lia.
Qed.

Section Delta.
Context (D : Z) {HD : Imaginary D}.

(** γ is no unit and divides Δ: then Δ/γ = Δ·conj γ/|γ|² is a proper divisor. *)
Definition is_cofactor (gamma : O_K) : bool :=
  let m := norm D gamma in
  let (a, b) := conjugate D gamma in
  1 <? m &&> (D * a) mod m =? 0 &&> (D * b) mod m =? 0.

(** The largest proper divisor goes with the smallest cofactor. As √Δ is a
    proper divisor, a claim below |Δ| is refused before it costs a long search. *)
Definition check_delta (delta2 : Z) : bool :=
  0 <? delta2 &&> - D <=? delta2 &&>
  let cofactors := filter is_cofactor (disc D (D * D / delta2)) in
  any (fun gamma => delta2 * norm D gamma =? D * D) cofactors &&>
  all (fun gamma => D * D <=? delta2 * norm D gamma) cofactors.

Lemma cofactor_norms delta gamma :
  of_Z D = mul D delta gamma -> norm D delta * norm D gamma = D * D.
Proof. intros H. now rewrite <- norm_mul, <- H, norm_of_Z. Qed.

Lemma is_cofactor_sound gamma : is_cofactor gamma = true ->
  1 < norm D gamma /\ exists delta, of_Z D = mul D delta gamma.
Proof.
  unfold is_cofactor. destruct (conjugate D gamma) as [a b] eqn:Hbar.
  rewrite !both, !Z.eqb_eq. intros (Hm & Ha & Hb). split; [lia|].
  apply Z.mod_divide in Ha as [s Ha], Hb as [t Hb]; try lia. exists (s, t).
  assert (mul D (D * a, D * b) gamma = of_Z (D * norm D gamma)) as H
    by (destruct gamma; injection Hbar as <- <-; clear; identity).
  rewrite Ha, Hb in H. revert Hm H. clear. generalize (norm D gamma). intros m Hm H.
  coordinates. injection H as H1 H2. f_equal; apply (Z.mul_reg_r _ _ m); lia.
Qed.

Lemma is_cofactor_complete delta gamma :
  of_Z D = mul D delta gamma -> 1 < norm D gamma -> is_cofactor gamma = true.
Proof.
  intros H Hm. unfold is_cofactor.
  assert (mul D (of_Z D) (conjugate D gamma) = mul D delta (of_Z (norm D gamma))) as E
    by (rewrite H; clear; identity).
  destruct (conjugate D gamma) as [a b], delta as [s t]. cbv [mul of_Z] in E.
  injection E as Ea Eb. rewrite !both, !Z.eqb_eq, !Z.mod_divide by lia.
  repeat split; [|exists s | exists t]; lia.
Qed.

Lemma check_delta_pos delta2 : check_delta delta2 = true -> 0 < delta2.
Proof. intros [H _]%both. lia. Qed.

Theorem check_delta_sound delta2 :
  check_delta delta2 = true -> delta_magnitude D (sqrt (IZR delta2)).
Proof.
  unfold check_delta. rewrite !both, any_spec, all_spec.
  intros (Hpos & _ & (gamma & [_ Hgamma]%filter_In & Hnorm) & Hleast). split.
  - apply is_cofactor_sound in Hgamma as [Hm [delta H]]. exists delta. split.
    + exists gamma. split; [easy|]. rewrite (unit_norm D). lia.
    + apply cofactor_norms in H. rewrite (magnitude_norm D). do 2 f_equal. nia.
  - clear gamma Hgamma Hnorm. intros delta (gamma & H & Hunit). rewrite (unit_norm D) in Hunit.
    rewrite (magnitude_norm D). apply root_le, Z.nlt_ge. intros Hlarger.
    pose proof (cofactor_norms _ _ H). pose proof negative. pose proof (norm_nonneg D gamma).
    assert (1 < norm D gamma) by nia.
    enough (D * D <=? delta2 * norm D gamma = true) by nia.
    apply Hleast, filter_In. split; [|now apply (is_cofactor_complete delta)].
    apply (in_disc D), Z.div_le_lower_bound; nia.
Qed.

End Delta.
