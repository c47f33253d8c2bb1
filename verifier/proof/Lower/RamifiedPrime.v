(** * The heart of Theorem 2.5: S > |Δ|/4p - √|Δ|/2 for each prime p of Δ

    Let 𝔭 = (p, π) be the prime over p, with |π|² = pm, and let ap = 1 + km.
    The point ζ = ap/π lies under a hemisphere. But if |μζ - λ| < 1 and μ is
    small, then 𝔭 holds both λ and μ.

    Exports the title as [ramified_prime_bound]; [uniformiser], which finds π; and
    [smaller_than_pi], by which the elements of 𝔭 that are smaller than π are rational. *)

From Coq Require Import Znumtheory.
From Swancert Require Import Ideals LargestFace Lemma_2_3.
Local Open Scope Z_scope.

Section RamifiedPrime.
Context (D : Z) {HD : Imaginary D} (p : Z) (Hp : prime p).

(** π = c + ω has trace 0 or p, and p divides its norm just once. *)
Lemma uniformiser : fundamental D -> (p | D) ->
  exists c m, (2 * c + e D = 0 \/ 2 * c + e D = p) /\ norm D (c, 1) = p * m /\ ~ (p | m).
Proof.
  intros [_ Hfield] Hdiv. pose proof (prime_ge_2 p Hp) as H2.
  assert ((p | 4) -> p = 2) as Hfour.
  { intros H. apply (prime_div_prime _ _ Hp prime_2). now destruct (prime_mult p Hp 2 2 H). }
  pose proof discriminant_eq as Hdisc. destruct Hfield as [[Hodd Hfree] | (M & HM & Hmod & Hfree)].
  - assert (e D = 1) as He
      by (destruct (e_cases D) as [E | E]; rewrite E in *; Z.div_mod_to_equations; lia).
    destruct Hdiv as [q Hq].
    destruct (Z.Even_or_Odd p) as [[c Hc] | [c Hc]]; [Z.div_mod_to_equations; lia|].
    assert (4 * norm D (c, 1) = p * (p - q)) as E by (rewrite (four_norm D), He; lia).
    destruct (prime_mult p Hp 4 (norm D (c, 1)))
      as [?%Hfour | [m Hm]]; [exists (p - q); lia | lia |].
    exists c, m. repeat split; [lia.. |]. intros [j ->]. apply (Hfree p); [lia|].
    exists (1 - 4 * j). lia.
  - assert (e D = 0) as He by (destruct (e_cases D) as [E | E]; rewrite E in *; lia).
    cbv [norm]. rewrite He in *. destruct (Zdivide_dec p M) as [[q Hq] | Hnot].
    + exists 0, (- q). repeat split; [lia.. |]. intros [j Hj]. apply (Hfree p); [lia|].
      exists (- j). nia.
    + rewrite HM in Hdiv. destruct (prime_mult p Hp 4 M Hdiv) as [->%Hfour | ?]; [|easy].
      rewrite <- Z.mod_divide in Hnot by easy. exists 1, ((1 - M) / 2).
      rewrite <- Z.mod_divide by easy. clear Hfree Hfour Hdiv. Z.div_mod_to_equations. lia.
Qed.

Section Point.
Variables c m a k : Z.
Let trace := 2 * c + e D.
Hypotheses (Htrace : trace = 0 \/ trace = p) (Hnorm : norm D (c, 1) = p * m).
Hypotheses (Hinverse : a * p = 1 + k * m) (Hlarge : p < m).

(** π·(μζ - λ) *)
Let numerator (lambda mu : O_K) : O_K := sub (mul D mu (of_Z (a * p))) (mul D lambda (c, 1)).

Let n_eq : n D = p * m - c * (c + e D).
Proof. rewrite <- Hnorm. identity. Qed.

(** ζ is not singular: it lies under a hemisphere with μ = p + m. *)
Lemma point_is_covered : exists lambda mu,
  hemisphere D (lambda, mu) /\ norm D (numerator lambda mu) < p * m.
Proof.
  pose proof (prime_ge_2 p Hp).
  set (lambda := mul D (of_Z (a + k)) (conjugate D (c, 1))). exists lambda, (of_Z (p + m)).
  assert (numerator lambda (of_Z (p + m)) = of_Z p) as E.
  { transitivity (of_Z (p * (a * p - k * m))); [|f_equal; nia].
    subst numerator lambda. coordinates. rewrite n_eq. f_equal; ring. }
  repeat split; [intros [=]; lia | | rewrite E, norm_of_Z; nia].
  exists (mul D (of_Z (- (a + k))) (c, 1)), (of_Z ((a + k) * (a * p) - k)).
  transitivity (sub (mul D (of_Z (a + k)) (numerator lambda (of_Z (p + m)))) (of_Z (k * (p + m)))).
  - unfold numerator. generalize lambda. clear. intros. identity.
  - rewrite E. cbv [sub add opp mul of_Z]. f_equal; lia.
Qed.

(** The elements jp + iπ of 𝔭 that are smaller than π are rational. *)
Lemma smaller_than_pi j i : j * p * (j * p + trace * i) + p * m * (i * i) < p * m -> i = 0.
Proof.
  pose proof (prime_ge_2 p Hp) as H2. clear - Htrace Hlarge H2. clearbody trace. intros H.
  assert (0 < p * m) by nia. destruct (Z.eq_dec i 0) as [| Hi]; [easy | exfalso].
  assert (1 <= i * i) by nia. destruct Htrace as [-> | ->].
  { pose proof (Z.square_nonneg (j * p)). assert (0 <= p * m * (i * i - 1)) by nia. lia. }
  assert (0 <= j * (j + i) + (i * i - 1)) as Hform.
  { clear - Hi. assert (i = 1 \/ i = -1 \/ 2 <= i * i) as [-> | [-> | ?]] by nia; [nia.. |].
    pose proof (Z.square_nonneg (2 * j + i)). lia. }
  assert (0 <= p * p * (j * (j + i) + (i * i - 1))) by (apply Z.mul_nonneg_nonneg; lia).
  assert (0 <= p * (m - p) * (i * i - 1)) by (repeat apply Z.mul_nonneg_nonneg; lia). lia.
Qed.

(** If a hemisphere covers ζ, and μ = b + vπ, then b is congruent modulo m to
    a number s smaller than |π|, and is not s itself. *)
Lemma covering_pair_is_large lambda mu :
  coprime D lambda mu -> norm D (numerator lambda mu) < p * m ->
  exists b s, - D * (b * b) <= 4 * (p * m) * norm D mu /\ s * s < p * m /\ m <= Z.abs (b - s).
Proof.
  destruct lambda as [x y], mu as [u v]. intros (alpha & beta & Hone) Hclose.
  set (b := u - c * v). set (j := a * b + y * m). set (i := v * a * p - (x - c * y) - y * trace).
  replace (norm D (numerator _ _))
    with (j * p * (j * p + trace * i) + p * m * (i * i)) in Hclose
    by (subst i j b trace numerator; cbv [sub add opp mul norm of_Z]; rewrite n_eq; ring).
  pose proof (smaller_than_pi j i Hclose) as Hi. exists b, (j * p). repeat split.
  - enough (4 * (p * m) * norm D (u, v) = - D * (b * b) + (2 * p * m * v + b * trace) ^ 2) as ->
      by (pose proof (Z.square_nonneg (2 * p * m * v + b * trace)); lia).
    rewrite <- discriminant_eq. subst b trace. cbv [norm]. rewrite n_eq. ring.
  - rewrite Hi in Hclose. lia.
  - assert (b - j * p = - (k * b + y * p) * m) as E
      by (transitivity (b - a * p * b - y * m * p); [subst j | rewrite Hinverse]; ring).
    enough (k * b + y * p <> 0) as Hne.
    { rewrite E. pose proof (prime_ge_2 p Hp) as H2. clear - Hne Hlarge H2.
      revert Hne. generalize (k * b + y * p). nia. }
    intros Hzero. rewrite Hzero in E.
    assert (root D p (- c)) as Hroot by (exists m; unfold minimal_polynomial; rewrite n_eq; ring).
    destruct (over_prime D p (- c) Hp Hroot) as ((_ & Hadd & Hmul) & [] & _).
    rewrite <- Hone. apply Hadd; apply Hmul; unfold over, residue; cbn [fst snd].
    + subst i. clear - Hi Htrace.
      destruct Htrace as [E | E]; rewrite E in Hi; [exists (v * a) | exists (v * a - y)]; lia.
    + exists j. clearbody j. subst b. clear - E. lia.
Qed.

Local Open Scope R_scope.

Lemma swan_exceeds_pi S : swan_number D S ->
  root_D D * (IZR m - magnitude D (c, 1%Z)) < 2 * magnitude D (c, 1%Z) * S.
Proof.
  intros Hswan. assert ((c, 1%Z) <> of_Z 0) as Hpi by easy.
  destruct (quotient_exists D (of_Z (a * p)) _ Hpi) as [zeta Hzeta].
  assert (forall lambda mu,
    miss D (lambda, mu) zeta < 1 <-> (norm D (numerator lambda mu) < p * m)%Z) as Hunder.
  { intros. rewrite <- Hnorm. now apply (under_at_quotient D). }
  apply (magnitude_at_least_1 D) in Hpi.
  destruct point_is_covered as (lambda0 & mu0 & Hhemisphere & Hcovered%Hunder).
  destruct (lemma_2_3 D S _ zeta Hswan Hhemisphere Hcovered)
    as (lambda & mu & [_ Hcoprime] & HS & Hclose%Hunder).
  destruct (covering_pair_is_large _ _ Hcoprime Hclose) as (b & s & Hb & Hs & Hm).
  assert (m <= Z.abs b + Z.abs s)%Z as Hsum%IZR_le by (clear - Hm; lia).
  rewrite <- Hnorm, <- Z.abs_square in Hs. rewrite <- Hnorm, <- (Z.abs_square b) in Hb.
  apply IZR_le in Hb. apply IZR_lt in Hs. rewrite !mult_IZR, <- !(magnitude_square D) in *.
  rewrite <- (root_D_square D) in Hb. rewrite plus_IZR in Hsum.
  pose proof (root_D_pos D) as Hr. pose proof (magnitude_nonneg D mu) as Hmu.
  set (P := magnitude D (c, 1%Z)) in *. clear - Hb Hs Hsum Hr Hmu HS Hpi.
  assert (root_D D * IZR (Z.abs b) <= 2 * P * magnitude D mu)
    by (apply Rsqr_incr_0_var; [unfold Rsqr; lra | clear Hb Hs; nra]).
  clear Hb. assert (IZR (Z.abs s) < P) by nra. clear Hs. nra.
Qed.

End Point.

Local Open Scope R_scope.

Theorem ramified_prime_bound S : fundamental D -> (p | D) -> swan_number D S ->
  IZR (- D) / (4 * IZR p) - root_D D / 2 < S.
Proof.
  intros Hfield Hdiv Hswan. pose proof (swan_at_least_1 D S Hswan) as HS.
  destruct (uniformiser Hfield Hdiv) as (c & m & Htrace & Hnorm & Hm).
  pose proof (IZR_le _ _ (prime_ge_2 p Hp)) as H2. pose proof (root_D_pos D) as Hr.
  pose proof (magnitude_square D (c, 1%Z)) as HP. rewrite Hnorm, mult_IZR in HP.
  pose proof (magnitude_nonneg D (c, 1%Z)) as HP0.
  assert (root_D D <= 2 * magnitude D (c, 1%Z)) as Hhalf.
  { pose proof (proj2 (parts_at_most (embed D (c, 1%Z)))) as H. cbn [embed snd] in H.
    unfold magnitude. cbn [embed]. lra. }
  enough (root_D D * (magnitude D (c, 1%Z) - IZR p) < 2 * IZR p * S) as H.
  { rewrite <- (root_D_square D). apply Rmult_lt_reg_r with (4 * IZR p); [lra|].
    field_simplify; [clear HP; nra | lra]. }
  destruct (Z_lt_dec p m) as [Hlarge | Hsmall%Z.nlt_ge%IZR_le].
  - destruct (inverse_mod p m Hp Hm) as (a & k & Hinverse).
    pose proof (swan_exceeds_pi c m a (- k) Htrace Hnorm ltac:(lia) Hlarge S Hswan) as H.
    set (P := magnitude D _) in *. apply Rmult_lt_reg_l with P; [lra|].
    apply (Rmult_lt_compat_l (IZR p)) in H; [|lra].
    replace (P * (_ * _)) with (root_D D * (P * P - P * IZR p)) by ring. rewrite HP. lra.
  - assert (magnitude D (c, 1%Z) <= IZR p) by nra. clear HP. nra.
Qed.

End RamifiedPrime.
