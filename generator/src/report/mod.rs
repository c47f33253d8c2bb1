//! Certificates in words and tables.
