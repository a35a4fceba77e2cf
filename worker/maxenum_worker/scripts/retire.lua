#!lua flags=no-cluster,allow-oom
-- Deletes jobs that have rested or waited for `retention_s`, unless a stream is reading them.

local deleted = {}
for _, id in ipairs(call('ZRANGE', RESTING, '-inf', from_now(-args.retention_s),
    'BYSCORE', 'LIMIT', 0, 200)) do
  local job = load_job(id)
  if not job then
    call('ZREM', RESTING, id)
  elseif slowest_reader(job) == math.huge then
    delete_job(job)
    deleted[#deleted + 1] = id
  end
end
return answer({deleted = deleted})
