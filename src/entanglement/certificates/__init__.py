"""Proof objects, their JSON form, and the verifier. Nothing here may use the code that it checks."""
