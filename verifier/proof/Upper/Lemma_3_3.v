(** * Lemma 3.3: sieving a line of pairs

    Let γ ≠ 0 be small enough for 𝒥(|γ|) ≤ J. Every window of length J holds a
    j such that each non-principal prime that divides γ and w + jv divides v
    too. If 2 divides γ, it must divide no w + αv with α in O.

    That is [lemma_3_3]. In [lemma_3_3_prime_to], both 𝒥 and the conclusion
    leave out the primes that divide a given integer.

    The proof grows the paper's ideal and its α one prime at a time: whenever
    the j that they give is spoilt by a new prime, that prime is added. *)

From Swancert Require Export Pairs Magnitude Jacobsthal.
Local Open Scope Z_scope.

Section Sieve.
Context (D : Z) {HD : Imaginary D}.

(** (p, ω - r) is a prime ideal, and not principal. *)
Definition non_principal (p r : Z) : Prop := prime p /\ root D p r /\ ~ is_norm D p.

Lemma non_principal_ideal p r : non_principal p r -> ideal D (over p r).
Proof. intros (_ & Hr & _). now apply over_ideal. Qed.

(** No non-principal prime divides [v], except perhaps over a prime of [excluded]. *)
Definition sieved (excluded : Z) (v : vector) : Prop :=
  forall p r, non_principal p r -> ~ (p | excluded) -> ~ inside (over p r) v.

(** An ideal of norm [m] that counts towards 𝒥. *)
Definition sieving (I : O_K -> Prop) (m : Z) : Prop :=
  ideal D I /\ ideal_norm I m /\ no_principal_prime_divisor D I.

Definition meet (I P : O_K -> Prop) (x : O_K) : Prop := I x /\ P x.

Lemma whole_ring_sieving : sieving (fun _ => True) 1.
Proof.
  split; [easy | split].
  - exists 1, 0, 0, 1. split; [|easy]. intros [a b]. split; [|easy]. exists a, b. f_equal; ring.
  - intros P (_ & Hproper & _) H _. now apply Hproper, H.
Qed.

Lemma norm_divides_member I m gamma : ideal D I -> ideal_norm I m -> I gamma -> (m | norm D gamma).
Proof.
  intros (_ & _ & Hmul) (a & b & c & d & Hbasis & -> & _) Hin. apply Z.divide_abs_l.
  pose proof (Hmul (0, 1) _ Hin) as (s' & t' & E')%Hbasis. apply Hbasis in Hin as (s & t & E).
  exists (s * t' - t * s').
  transitivity (fst gamma * snd (mul D (0, 1) gamma) - snd gamma * fst (mul D (0, 1) gamma));
    [|rewrite E', E]; clear; identity.
Qed.

Lemma norm_le_member I m gamma :
  sieving I m -> I gamma -> gamma <> of_Z 0 -> 0 < m <= norm D gamma.
Proof.
  intros (HI & Hm & _) Hin Hgamma. split; [now destruct Hm as (? & ? & ? & ? & ?)|].
  apply Z.divide_pos_le; [now apply norm_pos | now apply (norm_divides_member I)].
Qed.

(** ** One more prime *)

Lemma meet_norm I m p r u :
  ideal_norm I m -> prime p -> I u -> ~ over p r u -> ideal_norm (meet I (over p r)) (p * m).
Proof.
  intros Hm Hp Hu Hout.
  assert (exists a b c d, (forall x, I x <-> exists s t, x = (s * a + t * c, s * b + t * d)) /\
            m = Z.abs (a * d - b * c) /\ 0 < m /\ ~ (p | a + b * r))
    as (a & b & c & d & Hbasis & -> & Hpos & (h & k & Hk)%inverse_mod); [|clear Hm | easy].
  { destruct Hm as (a & b & c & d & Hbasis & Hm & Hpos).
    destruct (classic (p | a + b * r)); [exists c, d, a, b | now exists a, b, c, d].
    split; [|repeat split; try lia].
    - intros x. rewrite Hbasis. split; intros (s & t & ->); exists t, s; f_equal; ring.
    - intros ?. apply Hout. apply Hbasis in Hu as (s & t & ->). unfold over, residue.
      cbn [fst snd]. multiple_via (s * (a + b * r) + t * (c + d * r)). }
  set (q := k * (c + d * r)). pose proof (prime_ge_2 p Hp).
  assert (p | 1 - k * (a + b * r)) by (exists h; lia).
  exists (p * a), (p * b), (c - q * a), (d - q * b).
  split; [|split; [|now apply Z.mul_pos_pos; lia]].
  - intros x. unfold meet, over, residue. rewrite Hbasis. split.
    + intros [(s & t & ->) Hx]. cbn [fst snd] in Hx. assert (p | s + t * q) as [s' E].
      { subst q.
        multiple_via (k * (s * a + t * c + (s * b + t * d) * r) + s * (1 - k * (a + b * r))). }
      exists s', t. replace s with (s' * p - t * q) by lia. f_equal; ring.
    + intros (s & t & ->). split; [exists (s * p - t * q), t; f_equal; ring|]. subst q.
      cbn [fst snd]. multiple_via (s * (a + b * r) * p + t * (c + d * r) * (1 - k * (a + b * r))).
  - rewrite <- (Z.abs_eq p) at 1 by lia. rewrite <- Z.abs_mul. f_equal. ring.
Qed.

Lemma meet_sieving I m p r u :
  sieving I m -> non_principal p r -> I u -> ~ over p r u -> sieving (meet I (over p r)) (p * m).
Proof.
  intros ((H0 & Hadd & Hmul) & Hm & Hnone) Hpr Hu Hout.
  pose proof (non_principal_ideal p r Hpr) as (H0' & Hadd' & Hmul').
  destruct Hpr as (Hp & Hr & Hnorm). split; [|split; [now apply (meet_norm I m p r u)|]].
  - unfold meet. split; [easy | split]; [intros x y [] [] | intros x y []]; auto.
  - intros P HP Hsub. destruct (classic (P (of_Z p))); [now apply (not_principal D P p r)|].
    apply Hnone; [easy|]. intros x Hx. enough (P (mul D (of_Z p) x)) as [|]%HP by easy.
    apply Hsub. split; [auto|]. apply (multiples_over D). now exists x.
Qed.

(** The Chinese remainder theorem. *)
Lemma patch I p r u alpha j : ideal D I -> prime p -> I u -> ~ over p r u ->
  exists x, I x /\ over p r (sub (add alpha x) (of_Z j)).
Proof.
  intros (_ & _ & Hmul) Hp Hu (h & k & Hk)%inverse_mod; [|easy].
  exists (mul D (of_Z (k * (j - residue r alpha))) u). split; [auto|].
  exists ((residue r alpha - j) * h).
  transitivity ((residue r alpha - j) * (1 - k * residue r u));
    [clear; unfold residue; identity | rewrite <- Hk; ring].
Qed.

(** ** The lemma *)

Context (excluded : Z) (limit : R) (J : Z) (Hsieve : big_J_prime_to D excluded limit (IZR J)).
Context (gamma : O_K) (Hzero : gamma <> of_Z 0) (Hsmall : (magnitude D gamma < limit)%R).
Context (v w : vector).
Context (Htwo : divides D (of_Z 2) gamma ->
                forall alpha, ~ inside (divides D (of_Z 2)) (plus w (times D alpha v))).

Lemma window I m alpha centre :
  sieving I m -> rel_prime m excluded -> I gamma -> inside I (plus w (times D alpha v)) ->
  exists j, (- (IZR J / 2) <= IZR j - centre <= IZR J / 2)%R /\
    adjoin D I (add (opp alpha) (of_Z j)) (of_Z 1).
Proof.
  intros HI Hexcluded Hgamma [Hl Hm].
  pose proof (norm_le_member I m gamma HI Hgamma Hzero) as [_ Hle%root_le].
  rewrite <- (magnitude_norm D) in Hle. destruct HI as (HI & Hnorm & Hnone).
  destruct (Hsieve I m HI Hnorm Hnone Hexcluded)
    with (alpha := opp alpha) (start := (centre - IZR J / 2)%R)
    as (j & Hj & Hcoprime); [lra | | exists j; split; [lra | easy]].
  intros Hsub. destruct (Htwo (Hsub _ Hgamma) alpha). split; auto.
Qed.

Lemma same_class p r alpha j : non_principal p r -> ~ inside (over p r) v ->
  inside (over p r) (plus w (times D alpha v)) -> inside (over p r) (step D w j v) ->
  over p r (add (opp alpha) (of_Z j)).
Proof.
  intros (Hp & Hr & _) Hv Halpha Hj. pose proof (over_prime D p r Hp Hr) as HP.
  destruct (inside_prime D _ (add (opp alpha) (of_Z j)) v HP); [|easy..].
  apply (inside_combination D _ _ _ (of_Z (-1)) (of_Z 1) _ (proj1 HP) Halpha Hj). vector_identity.
Qed.

Theorem lemma_3_3_prime_to centre :
  exists j, (- (IZR J / 2) <= IZR j - centre <= IZR J / 2)%R /\
    forall p r, non_principal p r -> ~ (p | excluded) -> over p r gamma ->
      inside (over p r) (step D w j v) -> inside (over p r) v.
Proof.
  apply NNPP. intros Hfail.
  enough (forall m I alpha, sieving I m -> rel_prime m excluded -> I gamma ->
            ~ inside I (plus w (times D alpha v))) as H
    by now apply (H 1 _ (of_Z 0) whole_ring_sieving (rel_prime_1 _)).
  induction m as [m IH] using (well_founded_induction (Z.gt_wf (norm D gamma))).
  intros I alpha HI Hexcluded Hgamma Halpha. pose proof (proj1 HI) as Hideal.
  destruct (window I m alpha centre) as (j & Hj & Hcoprime); try easy.
  apply Hfail. exists j. split; [easy|]. intros p r Hpr Hkept Hpgamma Hpj.
  apply NNPP. intros Hv.
  pose proof (non_principal_ideal p r Hpr) as HP. pose proof (proj1 Hpr) as Hp.
  destruct (classic (exists u, I u /\ ~ over p r u)) as [(u & Hu & Hout) | Hold].
  - pose proof (meet_sieving I m p r u HI Hpr Hu Hout) as Hmeet.
    destruct (patch I p r u alpha j) as (x & Hx & Hclass); try easy.
    apply (IH (p * m)) with (I := meet I (over p r)) (alpha := add alpha x); try easy.
    + pose proof (norm_le_member _ _ gamma HI Hgamma Hzero) as [Hpos _].
      split; [apply prime_ge_2 in Hp; clear - Hp Hpos; nia|].
      now apply (norm_le_member _ _ gamma Hmeet).
    + now apply prime_to_product.
    + apply (inside_multiple D _ _ v Hideal) in Hx. apply (inside_multiple D _ _ v HP) in Hclass.
      enough (inside I (plus w (times D (add alpha x) v)) /\
              inside (over p r) (plus w (times D (add alpha x) v))) as [[] []] by easy.
      split; [apply (inside_combination D _ _ _ (of_Z 1) (of_Z 1) _ Hideal Halpha Hx)
             | apply (inside_combination D _ _ _ (of_Z 1) (of_Z 1) _ HP Hpj Hclass)];
        vector_identity.
  - assert (subset I (over p r)) as Hsub by (intros u Hu; apply NNPP; eauto).
    apply (prime_not_unit p Hp). change (over p r (of_Z 1)). revert Hcoprime.
    apply adjoin_least; try easy. apply same_class; try easy. destruct Halpha. split; auto.
Qed.

End Sieve.

Theorem lemma_3_3 D {HD : Imaginary D} limit J (Hsieve : big_J_at_most D limit (IZR J))
  gamma (Hzero : gamma <> of_Z 0) (Hsmall : (magnitude D gamma < limit)%R) v w
  (Htwo : divides D (of_Z 2) gamma ->
          forall alpha, ~ inside (divides D (of_Z 2)) (plus w (times D alpha v))) centre :
  exists j, (- (IZR J / 2) <= IZR j - centre <= IZR J / 2)%R /\
    forall p r, non_principal D p r -> over p r gamma ->
      inside (over p r) (step D w j v) -> inside (over p r) v.
Proof.
  apply prime_to_one in Hsieve.
  destruct (lemma_3_3_prime_to D 1 limit J Hsieve gamma Hzero Hsmall v w Htwo centre)
    as (j & Hj & H).
  exists j. split; [easy|]. intros p r Hpr. apply H, prime_not_unit, Hpr. easy.
Qed.
