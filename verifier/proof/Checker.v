(** * The checker, and its soundness *)

From Swancert Require Export Statement Certificate.
From Swancert Require Import Magnitude Field Floor Admissible Least Bounds.

Definition check_without_floor (c : certificate) : bool :=
  let D := discriminant c in
  check_fundamental D &&>
  check_delta D (delta_squared c) &&>
  check_least D (delta_squared c) (claimed_j c) (witnesses c) &&>
  check_admissible D (delta_squared c) (claimed_j c) (primes c).

Definition check (c : certificate) : bool :=
  check_without_floor c &&>
  check_bounds (discriminant c) (delta_squared c) (claimed_j c) (swan_squared c) &&>
  check_floor (discriminant c) (covering_pairs c) (swan_squared c).

Theorem check_without_floor_sound c : check_without_floor c = true ->
  field_and_sieve (discriminant c) (sqrt (IZR (delta_squared c))) (claimed_j c).
Proof.
  unfold check_without_floor. rewrite !both.
  intros (Hfield%check_fundamental_sound & Hdelta & Hleast & Hadmissible).
  pose proof (fundamental_imaginary _ Hfield) as HD. split; [easy|].
  split; [now apply check_delta_sound | split].
  - eapply check_admissible_sound; eassumption.
  - eapply check_least_sound; eauto using check_delta_pos.
Qed.

Theorem check_sound c : check c = true ->
  martin_theorem (discriminant c)
    (sqrt (IZR (delta_squared c))) (claimed_j c) (sqrt (IZR (swan_squared c))) /\
  faces_over_Q (discriminant c) (map pair_of (covering_pairs c)).
Proof.
  intros [Hsieve%check_without_floor_sound [Hbounds Hfloor]%both]%both.
  pose proof (fundamental_imaginary _ (proj1 Hsieve)) as HD.
  split; [split; [easy | split]|].
  - eapply check_floor_swan; eassumption.
  - now apply check_bounds_sound.
  - eapply check_floor_faces; eassumption.
Qed.
