(** * The checker, and its soundness

    Exports [check] for a complete certificate, [check_without_floor] for its field and its J,
    and [check_extended] for the extended group. [check_sound] and its two companions turn the
    result [true] into the claims of [Statement.v]. *)

From Swancert Require Export Statement Certificate.
From Swancert Require Import Magnitude Field Floor Unextended Ramified Admissible Least Bounds.

Definition check_without_floor (c : certificate) : bool :=
  let D := discriminant c in
  check_fundamental D &&>
  check_delta D (delta_squared c) &&>
  check_least D (delta_squared c) (claimed_j c) (witnesses c) &&>
  check_admissible D (delta_squared c) (claimed_j c) (primes c).

Definition check (c : certificate) : bool :=
  check_without_floor c &&>
  check_bounds (discriminant c) (delta_squared c) (claimed_j c) (swan_squared c) &&>
  check_floor (discriminant c) unit_ideal (covering_pairs c) (swan_squared c).

Definition check_extended (c : extended_certificate) : bool :=
  let D := extended_discriminant c in
  check_fundamental D &&> all (is_ramified D) (ramified_ideals D) &&>
  check_floor D (ramified_ideals D) (extended_pairs c) (extended_swan_squared c).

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
  - eapply unextended_swan_number, check_floor_swan; eauto using lists_unit_ideal.
  - now apply check_bounds_sound.
  - eapply unextended_faces, check_floor_faces; eauto using lists_unit_ideal.
Qed.

Theorem check_extended_sound c : check_extended c = true ->
  extended_theorem (extended_discriminant c) (sqrt (IZR (extended_swan_squared c))) /\
  extended_faces_over_Q (extended_discriminant c) (map pair_of (extended_pairs c)).
Proof.
  intros [Hfield%check_fundamental_sound [Hideals Hfloor]%both]%both.
  pose proof (fundamental_imaginary _ Hfield) as HD. apply (lists_ramified_ideals _) in Hideals.
  split; [split; [easy|]|].
  - exact (check_floor_swan _ _ _ _ _ Hideals Hfloor).
  - exact (check_floor_faces _ _ _ _ _ Hideals Hfloor).
Qed.
