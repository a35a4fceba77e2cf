#!lua flags=no-cluster,allow-oom
-- Takes in a segment that an API wrote, for the solutions from `first` up to `stop`. It replaces
-- the `lost` segment, or else the oldest batches of the window.

local job = load_job(args.job)
if not job or not is_reserved(job.id, args.segment.name) then return answer() end

if args.lost then
  local lost = segment_at(job, args.first)
  if not lost or lost.name ~= args.lost then return answer() end
  remove_segment(job, lost)
  add_to(TOTALS, 'repaired_segments', 1)
elseif oldest_batch_stop(job) == args.first_stop then
  remove_batches(job, args.stop)
else
  return answer()
end
end_reservation(job.id, args.segment.name)
add_segment(job, args.segment, args.first, args.stop)
if job.full then settle(job) else save_job(job) end
return answer({taken = true})
