(** * The checker of presentations

    Exports [presentation_fault] and [extended_presentation_fault]. Each gives the first rule that a
    presentation breaks, or [None]. They take the floor of their certificate as checked.
    [PresentationSound.v] proves them sound. *)

From Swancert Require Export Certificate PresentationData.
From Swancert Require Import Replay.

Definition presentation_fault (c : certificate) (p : presentation) : option fault :=
  if is_extended (presented_group p) then Some Bad_group
  else first_fault (discriminant c) (covering_pairs c) p.

Definition extended_presentation_fault (c : extended_certificate)
    (p : presentation) : option fault :=
  if is_extended (presented_group p) then first_fault (extended_discriminant c) (extended_pairs c) p
  else Some Bad_group.
