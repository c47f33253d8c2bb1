(** * Every field has a |δ| and an admissible J

    So the hypotheses of Theorem 4.3 can always be met. Admissibility concerns
    the ideals of norm m < 4J²|Δ|, once J ≥ |δ|, and Legendre's sieve asks only
    that J³ exceed a constant times m.

    Exports [delta_exists], [admissible_exists], and [little_j_by_root], which
    bounds 𝔧 by a constant times any root of the norm. *)

From Swancert Require Import Field Classes LargestFace Legendre.
Local Open Scope Z_scope.

Theorem delta_exists : forall D, fundamental D -> exists d, delta_magnitude D d.
Proof.
  intros D HD%fundamental_imaginary. pose proof negative as Hnegative.
  destruct (greatest_integer (fun k => exists delta, proper_divisor D delta /\ norm D delta = k)
              (D * D)) with (k := norm D (of_Z 1)) as (k & (delta & Hdelta & <-) & Hlargest).
  - intros k (delta & (gamma & E%cofactor_norms & _) & <-).
    apply Z.divide_pos_le; [nia | exists (norm D gamma); lia].
  - exists (of_Z 1). split; [|easy]. exists (of_Z D). split; [identity|].
    rewrite (unit_norm D), norm_of_Z. pose proof discriminant_eq.
    assert (D <= -3) by (destruct (e_cases D) as [E | E]; rewrite E in *; lia). nia.
  - exists (magnitude D delta). split; [eauto|].
    intros other Hother. rewrite !(magnitude_norm D). apply root_le. eauto.
Qed.

Lemma two_classes D p (classes : list (Z * Z)) : (length classes <= usable D 1 p)%nat ->
  exists c c', (p = 2 -> c = c') /\
    forall class, In class classes -> snd class = c \/ snd class = c'.
Proof.
  intros Hlength. assert (length classes <= if (p =? 2)%Z then 1 else 2)%nat as Hfew
    by (unfold usable in Hlength; destruct (is_sieving D 1 p); lia).
  clear Hlength. destruct classes as [|a [|b [|]]]; cbn [length] in Hfew.
  - now exists 0, 0.
  - exists (snd a), (snd a). split; [easy|]. intros ? [<- | []]. now left.
  - exists (snd a), (snd b). split; [intros ->; cbn in Hfew; lia|]. intros ? [<- | [<- | []]]; auto.
  - destruct (p =? 2); lia.
Qed.

Theorem little_j_by_root power : 0 <= power -> exists K, forall D I m J, Imaginary D ->
  ideal D I -> ideal_norm I m -> no_principal_prime_divisor D I -> 0 <= J ->
  K * m < J ^ power -> little_j_at_most D I (IZR J).
Proof.
  intros [K Hsurvivor]%legendre. exists K.
  intros D I m J HD HI Hm Hnone HJ Hlong alpha Halpha start. apply NNPP. intros Hfail.
  destruct (struck_classes D I m alpha (up start) HI Hm Hnone Halpha (range 0 (J - 1)))
    as (sieve & Hstruck & Hdistinct & Hcover).
  { intros j [Hlow%IZR_le Hhigh%IZR_le]%in_range Hcoprime. apply Hfail. exists (up start + j).
    split; [|easy]. rewrite minus_IZR in Hhigh. rewrite plus_IZR.
    pose proof (archimed start). lra. }
  destruct (Hsurvivor m (fun p j => In (p, j mod p) sieve) J) as (j & Hj & Hfree); try easy.
  - now apply (norm_positive I).
  - intros p j (q & r & (Hq & _ & _ & _ & Hsub) & [= -> _])%Hstruck.
    split; [easy | now apply (norm_over I m q r)].
  - intros p. destruct (two_classes D p (modulo p sieve)) as (c & c' & Htwo & Hclasses).
    { apply (one_modulus D I m alpha (up start)); try easy;
        [apply rel_prime_sym, rel_prime_1 | now apply NoDup_filter|].
      intros class [(q & r & Hr & ->)%Hstruck <-%Z.eqb_eq]%filter_In. now exists r. }
    exists c, c'. split; [easy|]. intros j Hin.
    assert (p | j - j mod p) by (exists (j / p); pose proof (Z_div_mod_eq_full j p); lia).
    destruct (Hclasses (p, j mod p)) as [<- | <-]; auto.
    apply filter_In. split; [easy | apply Z.eqb_refl].
  - destruct (Hcover j) as [p []%Hfree]. apply in_range. lia.
Qed.

Theorem admissible_exists : forall D d, fundamental D -> delta_magnitude D d ->
  exists J, admissible D d J.
Proof.
  intros D d HD%fundamental_imaginary [(delta & _ & <-) _]. pose proof negative as Hnegative.
  destruct (little_j_by_root 3) as [K Hcube]; [easy|]. rewrite (magnitude_norm D).
  assert (exists J, 0 < J /\ norm D delta <= J /\ 4 * - D * Z.abs K < J) as (J & HJ & Hdelta & HK)
    by (exists (Z.max (Z.max 1 (norm D delta)) (4 * - D * Z.abs K + 1)); lia).
  exists J. intros I m HI Hm Hnone Hlimit. pose proof (norm_positive I m Hm) as Hpos.
  apply (below_limit D) in Hlimit; [|easy]. apply (Hcube D I m); try easy; [lia|].
  unfold d_squared in Hlimit. rewrite (Z.max_r 0 J), Z.max_r in Hlimit by nia.
  apply (Z.mul_lt_mono_pos_r (J * J)) in HK; [|nia].
  enough (K * m <= Z.abs K * (4 * (J * J * - D))) by lia.
  transitivity (Z.abs K * m); [apply Z.mul_le_mono_nonneg_r | apply Z.mul_le_mono_nonneg_l]; lia.
Qed.
