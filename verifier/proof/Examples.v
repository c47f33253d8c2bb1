(** * Neither the statement nor the checker is vacuous

    Exports examples, which only [Assumptions.v] uses:

    - [honest] proves the theorem at Δ = -23 from a true certificate. [no_other_swan_number] and
      [no_other_j] show that it is false for any other S or J.
    - [wrong_claims], [empty_floor], [faces_removed] and [hemisphere_added] are forgeries that
      the checker refuses.
    - [formula_example] gets S at Δ = -121972 from the closed form, without a floor.
    - For the extended group, [honest_extended] and [honest_extended_j] prove an S and a J, and
      [extended_forgeries], [floors_differ] and [extended_sieve_forgeries] are refusals. *)

From Swancert Require Import Magnitude Field Admissible Floor Unextended Checker Unique Martin.
From Swancert Require Import SieveCheck.
Local Open Scope Z_scope.

(** ** PSL₂ at Δ = -23 *)

Definition honest_primes := [(2, 1); (3, 2); (13, 2); (29, 2); (31, 2)].

Definition honest_witnesses := [
  Witness [(2, 0); (3, 0); (3, 1)] (0, 2) 5;
  Witness [(2, 0); (3, 0); (3, 1); (13, 5); (13, 9)] (48, 44) 17].

Definition honest_floor := [
  Pair ((0, 0), (1, 0)) [1; 2];
  Pair ((-2, 1), (1, 1)) [0; 2; 4];
  Pair ((-2, -1), (-3, 1)) [0; 1; 3];
  Pair ((-1, 2), (4, 0)) [2];
  Pair ((1, 2), (4, 0)) [1]].

Definition claim delta2 J swan2 :=
  Build_certificate (-23) delta2 J honest_primes honest_witnesses swan2 honest_floor.

Definition with_floor swan2 pairs :=
  Build_certificate (-23) 23 18 honest_primes honest_witnesses swan2 pairs.

Theorem honest : martin_theorem (-23) (sqrt 23) 18 (sqrt 16).
Proof. apply (check_sound (claim 23 18 16)). now vm_compute. Qed.

(** Every other value contradicts the statement. *)
Theorem no_other_swan_number swan2 : swan2 <> 16 -> ~ swan_number (-23) (sqrt (IZR swan2)).
Proof. apply wrong_swan_squared; [apply honest | easy]. Qed.

Theorem no_other_j J : J <> 18 -> ~ least_admissible (-23) (sqrt 23) J.
Proof. intros HJ H. apply HJ, (least_admissible_unique _ _ _ _ H), honest. Qed.

(** The checker returns false on forgeries. *)
Example wrong_claims :
  map check [claim 22 18 16; claim 24 18 16; claim 23 17 16; claim 23 19 16;
             claim 23 18 15; claim 23 18 17] = repeat false 6.
Proof. now vm_compute. Qed.

Example empty_floor : check (with_floor 16 []) = false.
Proof. now vm_compute. Qed.

(** Without the two smallest faces, S² would be 12. *)
Example faces_removed : check (with_floor 12 [
  Pair ((0, 0), (1, 0)) [1; 2];
  Pair ((-2, 1), (1, 1)) [0; 2];
  Pair ((-2, -1), (-3, 1)) [0; 1]]) = false.
Proof. now vm_compute. Qed.

(** A hemisphere under the floor would make S² 25. *)
Example hemisphere_added :
  check (with_floor 25 (honest_floor ++ [Pair ((1, 0), (5, 0)) []])) = false.
Proof. now vm_compute. Qed.

(** ** The closed form at Δ = -121972, where no odd prime below 67 can sieve *)

Theorem formula_example : swan_number (-121972) 15245.
Proof.
  assert (fundamental (-121972)) as Hfield by (apply check_fundamental_sound; now vm_compute).
  pose proof (fundamental_imaginary _ Hfield) as HD.
  apply (swan_number_formula (-121972) 2 8 Hfield); [now apply is_least_prime_sound | easy | |].
  - intros I m HI Hm Hprimes Hsmall.
    apply (check_admissible_sound (-121972) 0 8 [(2, 1)] ltac:(now vm_compute) I m HI Hm Hprimes).
    pose proof (Rmax_r (sqrt 0) (8 * root_D (-121972))). pose proof (sqrt_pos (IZR m)). lra.
  - now apply formula_applies_sound.
Qed.

(** ** The extended group at Δ = -20, where S² falls from 20 to 2 *)

Definition extended swan2 pairs := Build_extended_certificate (-20) swan2 pairs.
Definition extended_floor := [Pair ((0, 0), (1, 0)) [1]; Pair ((1, 1), (2, 0)) [0]].

Theorem honest_extended : extended_theorem (-20) (sqrt 2).
Proof. apply (check_extended_sound (extended 2 extended_floor)). now vm_compute. Qed.

Definition unextended_floor := [
  Pair ((0, 0), (1, 0)) [1; 2];
  Pair ((0, 1), (2, 0)) [0; 2];
  Pair ((-4, 1), (0, 2)) [0; 1]].

(** A wrong S², the ramified hemisphere left out, a pair with the split prime
    (3, 1 + ω) for its ideal, and the floor of PSL₂. *)
Example extended_forgeries : map check_extended [
  extended 1 extended_floor; extended 4 extended_floor;
  extended 1 [Pair ((0, 0), (1, 0)) []];
  extended 3 [Pair ((0, 0), (1, 0)) [1; 2]; Pair ((1, 1), (2, 0)) [0; 2];
              Pair ((1, 1), (3, 0)) [0; 1]];
  extended 20 unextended_floor] = repeat false 5.
Proof. now vm_compute. Qed.

(** Nor does the extended floor pass for that of PSL₂. *)
Example floors_differ :
  (check_floor (-20) unit_ideal unextended_floor 20, check_floor (-20) unit_ideal extended_floor 2)
  = (true, false).
Proof. now vm_compute. Qed.

(** ** The J of the extended group at Δ = -84, where 2, 3 and 7 are ramified *)

Definition split_primes := [(5, 2); (11, 2); (17, 2)].
Definition split_witnesses := [
  Witness [(5, 2); (5, 3); (11, 1)] (42, 44) 3;
  Witness [(5, 2); (5, 3); (11, 1); (11, 10)] (47, 39) 4].

Theorem honest_extended_j : least_extended_admissible (-84) 5.
Proof.
  apply (check_extended_sieve_sound _ _ split_primes split_witnesses); [|now vm_compute].
  apply check_fundamental_sound. now vm_compute.
Qed.

(** Two wrong values of J, a split prime left out, and a ramified prime put in. *)
Example extended_sieve_forgeries :
  map (fun '(J, primes) => check_extended_sieve (-84) J primes split_witnesses)
    [(4, split_primes); (6, split_primes); (5, tl split_primes); (5, (3, 1) :: split_primes)]
  = repeat false 4.
Proof. now vm_compute. Qed.
