#!lua flags=no-cluster,allow-oom
-- What may be in a folder of the results store: the objects in its index, and those `pending`,
-- which their writers may still commit. Also the batches that should move there from the window.

local job = args.folder ~= GRAPHS_FOLDER and load_job(args.folder)
local pending = {}
call('ZREMRANGEBYSCORE', WRITING, '-inf', digits(now_us))
for _, path in ipairs(call('ZRANGE', WRITING, 0, -1)) do
  local folder, name = path:match('(.+)/(.+)')
  if folder == args.folder then pending[#pending + 1] = name end
end
for _, lease in ipairs(job and all_leases(job) or {}) do
  pending[#pending + 1] = lease.epoch .. '-' .. digits(lease.sequence + 1)
end

local reply = {pending = pending, index_key = index_key(args.folder), deleted = not job}
if job and should_move(job) then
  local oldest = oldest_batch_stop(job)
  reply.move = {
    results_key = key(job, 'results'), allowed = may_write_segments(job) and true or false,
    stop = digits(end_of_batches(job, oldest - 1,
      math.min(SEGMENT_BYTES, job.cap_bytes / 16), math.huge)),
  }
end
return answer(reply)
