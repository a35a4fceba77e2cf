#!lua flags=no-cluster,allow-oom
-- Finds the next batches or segment for a page or a stream (`reader`), and records what that frees.

local job, position, stop, refusal = locate()
if refusal then return refusal end

if args.release then
  job.released = math.max(job.released, math.min(position, job.emitted))
  drop_released(job)
end

-- A reader that jumps over solutions which nobody has seen frees nothing. After a restart the
-- record of what was seen may itself be lost, so the reader is believed.
if position <= math.max(job.shown, job.released) or job.restart_at then
  job.shown = math.max(job.shown, math.min(stop, position + (args.solutions or math.huge)))
  if args.reader then job.streamed = math.max(job.streamed, math.min(position, job.emitted)) end
end
job.farthest = math.max(job.farthest, math.min(stop, job.emitted))
if args.reader then place_reader(job.id, args.reader, position, args.lease_s) end

if job.full then settle(job) else save_job(job) end
return answer_read(job, position, stop)
