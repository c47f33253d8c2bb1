(** * The primes that can sieve, and the limit on the norm

    Exports [is_sieving] and [usable], which say which primes can sieve, and with how many
    classes; [admissible_prime_to], which is admissibility for either group; and [below_limit],
    which turns its limit on the norm into an inequality between integers, with [d_squared] for
    d². *)

From Swancert Require Export Magnitude Jacobsthal.
Local Open Scope Z_scope.

Definition is_multiple (k p : Z) : bool := k mod p =? 0.

Lemma is_multiple_spec k p : p <> 0 -> is_multiple k p = true <-> (p | k).
Proof. intros Hp. unfold is_multiple. now rewrite Z.eqb_eq, Z.mod_divide. Qed.

Definition is_prime (p : Z) : bool := 1 <? p &&> negb (any (is_multiple p) (range 2 (p - 1))).

Lemma is_prime_spec p : is_prime p = true <-> prime p.
Proof.
  unfold is_prime.
  rewrite <- prime_alt, both, Z.ltb_lt, negb_true_iff, <- not_true_iff_false, any_spec.
  split; intros [Hp H]; (split; [easy|]).
  - intros k Hk Hdiv. apply H. exists k. rewrite in_range, is_multiple_spec by lia.
    split; [lia | easy].
  - intros (k & Hk%in_range & Hdiv%is_multiple_spec); [apply (H k)|]; easy || lia.
Qed.

Section Primes.
Context (D : Z) {HD : Imaginary D} (excluded : Z).

Definition has_norm (p : Z) : bool := any (fun g => norm D g =? p) (disc D p).

Lemma has_norm_spec p : has_norm p = false <-> ~ is_norm D p.
Proof.
  unfold has_norm. rewrite <- not_true_iff_false, any_spec. apply not_iff_compat. split.
  - intros (g & _ & H). exists g. lia.
  - intros [g H]. exists g. split; [apply (in_disc D)|]; lia.
Qed.

(** p is a prime that is not left out, and over which no ideal (p, ω - r) is principal. *)
Definition is_sieving (p : Z) : bool :=
  is_prime p &&> negb (is_multiple excluded p) &&> negb (has_norm p).

Lemma is_sieving_spec p : is_sieving p = true <-> prime p /\ ~ (p | excluded) /\ ~ is_norm D p.
Proof.
  unfold is_sieving. rewrite !both, !negb_true_iff, is_prime_spec, has_norm_spec.
  rewrite <- not_true_iff_false.
  split; intros [Hp H]; pose proof (prime_ge_2 p Hp); now rewrite is_multiple_spec in * by lia.
Qed.

Definition roots (p : Z) : list Z :=
  filter (fun r => is_multiple (minimal_polynomial D r) p) (range 0 (p - 1)).

(** How many classes modulo p the non-principal primes over p can strike out.
    The two primes over a split 2 strike out the same class. *)
Definition usable (p : Z) : nat :=
  if is_sieving p then Nat.min (length (roots p)) (if p =? 2 then 1 else 2) else 0.

(** 𝒥(2d) ≤ J, where [delta2] is |δ|² for PSL₂ and 0 for the extended group. *)
Definition admissible_prime_to (delta2 J : Z) : Prop :=
  big_J_prime_to D excluded (2 * Rmax (sqrt (IZR delta2)) (IZR J * root_D D)) (IZR J).

(** d² = max(|δ|, J√|Δ|)² *)
Definition d_squared (delta2 J : Z) : Z := Z.max delta2 (Z.max 0 J * Z.max 0 J * - D).

Lemma d_squared_spec delta2 J :
  Rmax (sqrt (IZR delta2)) (IZR J * root_D D) = sqrt (IZR (d_squared delta2 J)).
Proof.
  assert (forall a b, Rmax (sqrt (IZR a)) (sqrt (IZR b)) = sqrt (IZR (Z.max a b))) as Hmax.
  { intros a b. destruct (Z.max_spec a b) as [[H ->] | [H ->]];
      [apply Rmax_right | apply Rmax_left]; apply root_le; lia. }
  unfold d_squared. rewrite <- Hmax, <- root_scale by lia. fold (root_D D).
  destruct (Z.max_spec 0 J) as [[H ->] | [H%IZR_le ->]]; [easy|].
  pose proof (root_D_pos D). pose proof (sqrt_pos (IZR delta2)). rewrite !Rmax_left; nra.
Qed.

Lemma below_limit delta2 J m : 0 < m ->
  (sqrt (IZR m) < 2 * Rmax (sqrt (IZR delta2)) (IZR J * root_D D))%R <-> m < 4 * d_squared delta2 J.
Proof.
  intros Hm. rewrite d_squared_spec, root_scale by lia. split.
  - now intros H%sqrt_lt_0_alt%lt_IZR.
  - intros H. apply root_lt. lia.
Qed.

End Primes.
