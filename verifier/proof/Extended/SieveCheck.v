(** * The check of J for the extended group

    [check_extended_sieve] runs the two checks of [Sieve/] without |δ| and
    without the primes of Δ. [check_extended_sieve_sound] is its soundness. *)

From Swancert Require Import Certificate Field Admissible Least SplitPrimes.
Local Open Scope Z_scope.

Definition check_extended_sieve (D J : Z) (primes : list (Z * Z)) (witnesses : list witness) :=
  check_least_prime_to D D 0 J witnesses &&> check_admissible_prime_to D D 0 J primes.

Theorem check_extended_sieve_sound D J primes witnesses : fundamental D ->
  check_extended_sieve D J primes witnesses = true -> least_extended_admissible D J.
Proof.
  intros Hfield [Hleast Hadmissible]%both. pose proof (fundamental_imaginary D Hfield) as HD. split.
  - now apply (extended_admissible_prime_to D), (check_admissible_prime_to_sound D D 0 J primes).
  - intros J' Hsmaller [Hpos H]%(extended_admissible_prime_to D Hfield).
    now apply (check_least_prime_to_sound D D 0 J witnesses Hleast J').
Qed.
