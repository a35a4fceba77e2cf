#!lua flags=no-cluster,no-writes
-- Stands in for read.lua while Redis refuses all writes. Nothing can be dropped then either.

local job, position, stop, refusal = locate()
return refusal or answer_read(job, position, stop)
