(** * The axioms behind the main theorems

    The script [check] compiles this file and compares what it prints with the
    allowed axioms. *)

From Swancert Require Import Magnitude IdealNorm Checker SieveCheck Unique Examples.
From Swancert Require Import Martin Interval FloorGenerates BoundedEntries.
From Swancert Require Import PresentationSound PresentationExamples.

Definition theorems := (
  check_sound, check_without_floor_sound, @embed_mul,
  martin_for_every_field, sharper_bounds_for_every_field, generators_for_every_field,
  every_field_is_covered, bounds_from_sieve, floor_generates, entries_are_bounded,
  formula_lower_bound, formula_or_below_threshold, swan_number_formula, least_prime_exists,
  formula_bounds_from_sieve, formula_from_sieve, formula_example,
  check_extended_sound, @pair_norm_is_ideal_norm, extended_swan_number_unique,
  check_extended_sieve_sound, extended_bound_for_every_field, sharper_extended_bound,
  every_extended_group_is_covered, extended_bounds_from_sieve,
  presentation_sound, extended_presentation_sound,
  honest_raw, honest_simplified, honest_extended_presentation, relator_is_needed,
  generator_is_needed, group_matters, pair_without_matrix, raw_forgeries, derived_forgeries,
  check_interval_sound, check_extended_interval_sound, interval_near_misses,
  swan_number_exponent, swan_exponent_limits,
  swan_number_unique, delta_magnitude_unique, least_admissible_unique, wrong_swan_squared,
  honest, no_other_swan_number, no_other_j,
  wrong_claims, empty_floor, faces_removed, hemisphere_added,
  honest_extended, extended_forgeries, floors_differ, honest_extended_j, extended_sieve_forgeries).

Print Assumptions theorems.
