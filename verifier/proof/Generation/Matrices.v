(** * Products of matrices, and the subgroup that a set generates

    Exports [translation], [diagonal], [adjugate] and [determinant], with their laws, and
    [O_K_ring], which lets the tactic ring work in O. For a set of matrices in SL₂(O),
    [generated_in_SL2] says that all that it generates is in SL₂(O), and [generated_cancel] that
    it generates h if it generates g and gh. *)

From Swancert Require Export Ring.

Definition translation (t : O_K) : matrix := Matrix (of_Z 1) t (of_Z 0) (of_Z 1).
Definition diagonal (u v : O_K) : matrix := Matrix u (of_Z 0) (of_Z 0) v.
Definition adjugate '(Matrix a b c d) : matrix := Matrix d (opp b) (opp c) a.

Lemma O_K_ring D : ring_theory (of_Z 0) (of_Z 1) add (mul D) sub opp eq.
Proof. split; intros; identity. Qed.

Section Matrices.
Variable D : Z.
Add Ring O_K : (O_K_ring D).

Definition determinant '(Matrix a b c d) : O_K := sub (mul D a d) (mul D b c).

Lemma in_SL2_determinant g : in_SL2 D g <-> determinant g = of_Z 1.
Proof. destruct g. cbn [in_SL2 determinant]. split; [intros -> | intros <-]; ring. Qed.

Lemma determinant_mul g h : determinant (matrix_mul D g h) = mul D (determinant g) (determinant h).
Proof. destruct g, h. cbn [matrix_mul determinant]. ring. Qed.

Lemma in_SL2_mul g h : in_SL2 D h -> in_SL2 D (matrix_mul D g h) <-> in_SL2 D g.
Proof.
  rewrite !in_SL2_determinant, determinant_mul. intros ->.
  now replace (mul D _ _) with (determinant g) by ring.
Qed.

Lemma adjugate_inverts g : in_SL2 D g -> matrix_mul D (adjugate g) g = unit_matrix.
Proof.
  intros H%in_SL2_determinant. unfold unit_matrix. rewrite <- H. destruct g.
  cbn [adjugate matrix_mul determinant]. f_equal; ring.
Qed.

Lemma matrix_mul_assoc f g h :
  matrix_mul D (matrix_mul D f g) h = matrix_mul D f (matrix_mul D g h).
Proof. destruct f, g, h. cbn [matrix_mul]. f_equal; ring. Qed.

Lemma unit_matrix_mul g : matrix_mul D unit_matrix g = g.
Proof. destruct g. cbn [matrix_mul unit_matrix]. f_equal; ring. Qed.

Lemma translation_add s t : translation (add s t) = matrix_mul D (translation s) (translation t).
Proof. cbv [matrix_mul translation]. f_equal; ring. Qed.

Lemma translation_fixes_infinity t : fixes_infinity D (translation t).
Proof. split; [cbn [in_SL2]; ring | easy]. Qed.

Variable G : matrix -> Prop.
Hypothesis G_in_SL2 : forall g, G g -> in_SL2 D g.

Lemma generated_in_SL2 g : generated D G g -> in_SL2 D g.
Proof.
  induction 1 as [| g h _ Hg _ Hh | g h _ Hg E]; [auto | now apply in_SL2_mul |].
  apply (in_SL2_mul h g Hg). rewrite E. apply (translation_fixes_infinity (of_Z 0)).
Qed.

Lemma generated_cancel g h : generated D G g -> generated D G (matrix_mul D g h) -> generated D G h.
Proof.
  intros Hg Hproduct. pose proof (adjugate_inverts g (generated_in_SL2 g Hg)) as E.
  rewrite <- (unit_matrix_mul h), <- E, matrix_mul_assoc.
  eauto using generated_product, generated_inverse.
Qed.

End Matrices.
