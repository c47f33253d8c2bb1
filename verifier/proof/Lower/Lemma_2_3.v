(** * Lemma 2.3: a point that is not singular is under a hemisphere with |μ| ≤ S

    "Not singular" is taken in the form that the paper's proof starts from:
    |μζ - λ| < 1 for some coprime λ and μ.

    Exports the title as [lemma_2_3]. *)

From Swancert Require Export Hemispheres.
Local Open Scope R_scope.

Theorem lemma_2_3 D {HD : Imaginary D} S p zeta :
  swan_number D S -> hemisphere D p -> miss D p zeta < 1 ->
  exists lambda mu,
    hemisphere D (lambda, mu) /\ magnitude D mu <= S /\ miss D (lambda, mu) zeta < 1.
Proof.
  intros [_ Hmax] Hp Hunder.
  destruct (under_a_face D p zeta Hp Hunder) as ([lambda mu] & Hface & H).
  exists lambda, mu. eauto using face_hemisphere.
Qed.
