#!lua flags=no-cluster
-- Does nothing. Redis refuses it exactly when it would refuse a commit.

return answer()
