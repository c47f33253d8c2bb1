//! The abelianisation and its cuspidal quotient.
