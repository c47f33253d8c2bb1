(** * The growth of Swan's number

    - [swan_below_power]: S ≤ C·|δ|·|Δ|^ε.
    - [exponent_near_delta]: so log S and log |δ| differ by o(log |Δ|).
    - [lower_limit] and [upper_limit]: log S / log |Δ| has the lower limit 1/2
      and the upper limit 1, as log |δ| / log |Δ| has. *)

From Swancert Require Import Field LargestFace Theorem_2_5 Upper.Bound Existence SmallJ Families.
Local Open Scope R_scope.

Theorem swan_below_power eps : 0 < eps -> exists C, forall D d S,
  fundamental D -> delta_magnitude D d -> swan_number D S -> S <= C * d * Rpower (IZR (- D)) eps.
Proof.
  intros Heps. destruct (small_admissible (eps / 2)) as [C Hsmall]; [lra|]. exists (2 * C * C).
  intros D d S Hfield Hd [(lambda & mu & Hface & <-) _].
  pose proof (fundamental_imaginary D Hfield) as HD.
  destruct (Hsmall D d) as (J & HJ & Hle); try easy.
  eapply Rlt_le, Rlt_le_trans; [now apply (sharper_upper_bound D d J Hfield Hd HJ lambda)|].
  apply (admissible_at_least_1 D) in HJ; [|easy]. apply (delta_range D) in Hd as [Hd _].
  pose proof (root_D_pos D) as Hroot. replace eps with (eps / 2 + eps / 2) by field.
  rewrite Rpower_plus. set (x := Rpower _ _) in *. apply Rle_trans with (2 * d * (IZR J * IZR J)).
  - assert (1 <= IZR J * IZR J) as HJ2 by (clear - HJ; nra).
    clear - HJ2 Hd Hroot. apply Rmax_lub; nra.
  - replace (_ * (x * x)) with (2 * d * (C * x * (C * x))) by ring.
    apply Rmult_le_compat_l; [lra | apply Rmult_le_compat; lra].
Qed.

Lemma ln_monotone x y : 0 < x -> x <= y -> ln x <= ln y.
Proof. intros Hx [Hlt | ->]; [now apply Rlt_le, ln_increasing | apply Rle_refl]. Qed.

Lemma log_large c eps : 0 < eps -> exists B, forall D, (D < B)%Z -> c < eps * ln (IZR (- D)).
Proof.
  intros Heps. exists (- up (exp (c / eps)))%Z. intros D HD.
  replace c with (eps * ln (exp (c / eps))) at 1 by (rewrite ln_exp; field; lra).
  apply Rmult_lt_compat_l, ln_increasing; [easy | apply exp_pos |].
  eapply Rlt_trans; [apply archimed | apply IZR_lt; lia].
Qed.

Lemma log_root D {HD : Imaginary D} : 0 < ln (IZR (- D)) /\ ln (root_D D) = ln (IZR (- D)) / 2.
Proof.
  pose proof (IZR_le _ _ (size_at_least_3 D)). pose proof (root_D_pos D). split.
  - rewrite <- ln_1. apply ln_increasing; lra.
  - rewrite <- (root_D_square D), ln_mult by easy. field.
Qed.

Theorem exponent_near_delta eps : 0 < eps -> exists B, forall D d x,
  (D < B)%Z -> delta_magnitude D d -> swan_exponent D x ->
  (x - eps) * ln (IZR (- D)) < ln d < (x + eps) * ln (IZR (- D)).
Proof.
  intros Heps. destruct (swan_below_power (eps / 2)) as [C Hupper]; [lra|].
  destruct (log_large (ln C) (eps / 2)) as [B HB]; [lra|].
  destruct (log_large (ln 8) eps Heps) as [B' HB']. exists (Z.min B B').
  intros D d x Hlarge Hd (Hfield & S & Hswan & ->).
  pose proof (fundamental_imaginary D Hfield) as HD.
  specialize (HB D ltac:(lia)). specialize (HB' D ltac:(lia)).
  specialize (Hupper D d S Hfield Hd Hswan).
  pose proof (theorem_2_5 D d S Hfield Hd Hswan) as Hlower.
  pose proof (delta_at_least_1 D d Hd) as Hone. destruct (log_root D) as [Hlog _].
  assert (0 < Rpower (IZR (- D)) (eps / 2)) as Hpower by apply exp_pos.
  assert (0 < C) as HC.
  { apply Rmult_lt_reg_r with d, Rmult_lt_reg_r with (1 := Hpower); lra. }
  apply ln_monotone in Hupper; [|lra].
  rewrite !ln_mult, ln_Rpower in Hupper by (try apply Rmult_lt_0_compat; lra).
  assert (ln d < ln 8 + ln S) by (rewrite <- ln_mult by lra; apply ln_increasing; lra).
  assert (ln S / ln (IZR (- D)) * ln (IZR (- D)) = ln S) by (field; lra). lra.
Qed.

Lemma exponent_exists D : fundamental D -> exists d x, delta_magnitude D d /\ swan_exponent D x.
Proof.
  intros Hfield. pose proof (fundamental_imaginary D Hfield) as HD.
  destruct (delta_exists D Hfield) as [d Hd], (admissible_exists D d Hfield Hd) as [J HJ].
  destruct (swan_number_exists D _ (upper_bound D d J Hfield Hd HJ)) as (S & Hswan & _).
  exists d. eexists. split; [easy|]. split; eauto.
Qed.

Theorem exponent_range eps : 0 < eps -> exponent_eventually (fun x => 1 / 2 - eps < x < 1 + eps).
Proof.
  intros [B Hnear]%exponent_near_delta. exists B. intros D x Hlarge Hx.
  destruct (delta_exists D (proj1 Hx)) as [d Hd]. specialize (Hnear D d x Hlarge Hd Hx).
  pose proof (fundamental_imaginary D (proj1 Hx)) as HD. pose proof (root_D_pos D).
  destruct (log_root D) as [Hlog Hroot], (delta_range D d Hd) as [Hlow Hhigh].
  apply ln_monotone in Hhigh; [|lra]. apply ln_monotone in Hlow; [|easy].
  split; apply Rmult_lt_reg_r with (1 := Hlog); lra.
Qed.

(** An infinite family of fields with a property [P] of |δ| has members whose exponent is
    as close as we like to log |δ| / log |Δ|, with room to spare for a factor 2 in |δ|. *)
Lemma exponent_in_family (P : Z -> R -> Prop) eps : 0 < eps ->
  (forall B, exists D, (D < B)%Z /\ fundamental D /\ forall d, delta_magnitude D d -> P D d) ->
  forall B, exists D d x, (D < B)%Z /\ swan_exponent D x /\ Imaginary D /\ P D d /\ 1 <= d /\
    (x - eps) * ln (IZR (- D)) + ln 2 < ln d < (x + eps) * ln (IZR (- D)) - ln 2.
Proof.
  intros Heps Hfamily B. destruct (exponent_near_delta (eps / 2)) as [B1 Hnear]; [lra|].
  destruct (log_large (ln 2) (eps / 2)) as [B2 Htwo]; [lra|].
  destruct (Hfamily (Z.min B (Z.min B1 B2))) as (D & Hlarge & Hfield & HP).
  destruct (exponent_exists D Hfield) as (d & x & Hd & Hx). exists D, d, x.
  specialize (Hnear D d x ltac:(lia) Hd Hx). specialize (Htwo D ltac:(lia)).
  apply fundamental_imaginary in Hfield. pose proof (delta_at_least_1 D d Hd). apply HP in Hd.
  split; [lia|]. do 4 (split; [assumption|]). lra.
Qed.

Theorem lower_limit : exponent_lim_inf (1 / 2).
Proof.
  intros eps Heps. split.
  { destruct (exponent_range eps Heps) as [B H]. exists B. intros D x ? ?. now apply (H D). }
  intros B. destruct (exponent_in_family _ eps Heps small_delta_often B)
    as (D & d & x & Hlarge & Hx & HD & Hsmall & Hone & Hnear).
  exists D, x. do 2 (split; [assumption|]).
  pose proof (root_D_pos D). destruct (log_root D) as [Hlog Hroot].
  apply ln_monotone in Hsmall; [|lra]. rewrite ln_mult in Hsmall by lra.
  apply Rmult_lt_reg_r with (1 := Hlog). lra.
Qed.

Theorem upper_limit : exponent_lim_sup 1.
Proof.
  intros eps Heps. split.
  { destruct (exponent_range eps Heps) as [B H]. exists B. intros D x ? ?. now apply (H D). }
  intros B. destruct (exponent_in_family _ eps Heps large_delta_often B)
    as (D & d & x & Hlarge & Hx & HD & Hhalf & Hone & Hnear).
  exists D, x. do 2 (split; [assumption|]).
  pose proof (IZR_le _ _ (size_at_least_3 D)). destruct (log_root D) as [Hlog _].
  apply ln_monotone in Hhalf; [|lra]. rewrite ln_mult in Hhalf by lra.
  apply Rmult_lt_reg_r with (1 := Hlog). lra.
Qed.
