(** * The matrices of the faces and the stabiliser of ∞ generate SL₂(O)

    The paper's introduction quotes Poincaré's polyhedron theorem for this. An
    induction is enough: a matrix with first column (a, c) takes ∞ to a/c, which
    lies under a face, and the matrix of that face makes |c| smaller.

    Exports the title as [faces_generate], and [same_hemisphere], which says that two pairs name
    one hemisphere. *)

From Swancert Require Export Matrices Hemispheres.
Local Open Scope Z_scope.

Section Descent.
Context (D : Z) {HD : Imaginary D}.
Add Ring O_K : (O_K_ring D).

(** Two names of one hemisphere. *)
Definition same_hemisphere (p q : O_K * O_K) : Prop :=
  hemisphere D p /\ forall zeta, height2 D p zeta = height2 D q zeta.

Variable G : matrix -> Prop.
Hypothesis G_in_SL2 : forall g, G g -> in_SL2 D g.
Hypothesis has_stabiliser : forall g, fixes_infinity D g -> generated D G g.
Hypothesis has_faces : forall f, face D f ->
  exists p g, same_hemisphere p f /\ matrix_of D p g /\ generated D G g.

Lemma descent_step a c : hemisphere D (a, c) -> exists lambda mu g,
  matrix_of D (lambda, mu) g /\ generated D G g /\
  norm D (sub (mul D mu a) (mul D lambda c)) < norm D c.
Proof.
  intros Hcusp. destruct (quotient_exists D a c (proj1 Hcusp)) as [zeta Hzeta].
  destruct (under_a_face D (a, c) zeta Hcusp (miss_at_centre D _ _ _ Hzeta))
    as (f & Hface & Hunder).
  destruct (has_faces f Hface) as ([lambda mu] & g & [Hp Hsame] & Hg & Hgenerated).
  exists lambda, mu, g. repeat split; [easy.. |].
  apply (under_at_quotient D _ _ _ _ _ (proj1 Hcusp) Hzeta), (height2_pos D _ _ Hp).
  rewrite Hsame. apply (height2_pos D); auto using face_hemisphere.
Qed.

Theorem faces_generate : generates_SL2 D G.
Proof.
  intros M. split; [now apply generated_in_SL2|]. destruct M as [a b c d].
  remember (norm D c) as size eqn:Hsize. revert a b c d Hsize.
  induction size as [size IH] using (well_founded_ind (Z.lt_wf 0)). intros a b c d -> HM.
  destruct (zero_or_not c) as [Hc | Hc]; [now apply has_stabiliser|].
  destruct (descent_step a c) as (lambda & mu & g & Hg & Hgenerated & Hsmaller).
  { split; [easy|]. exists d, (opp b). apply in_SL2_determinant in HM. rewrite <- HM.
    cbn [determinant]. ring. }
  apply (generated_cancel D G G_in_SL2 g _ Hgenerated). destruct g as [a' b' c' d'].
  destruct Hg as (Hg & Hmu & ->). apply (in_SL2_mul D _ _ HM) in Hg. revert Hg. cbn [matrix_mul].
  apply (IH (norm D (sub (mul D mu a) (mul D lambda c)))); [auto using norm_nonneg|].
  rewrite <- norm_opp. f_equal.
  transitivity (sub (add (mul D c' a) (mul D lambda c)) (mul D (add c' mu) a)); [|rewrite Hmu];
    ring.
Qed.

End Descent.
