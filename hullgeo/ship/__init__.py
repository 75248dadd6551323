"""One ship for every calculation, and the checks that every state of hers goes through."""
