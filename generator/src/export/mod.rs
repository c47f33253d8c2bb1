//! Certificates in the languages of other programs.
