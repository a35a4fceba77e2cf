#!lua flags=no-cluster
-- Writes nothing, but a full Redis refuses it. One that is nearly full refuses only whole batches,
-- which the workers' heartbeats report.

return answer({cramped = call('ZCOUNT', CRAMPED, digits(now_us), '+inf') > 0})
