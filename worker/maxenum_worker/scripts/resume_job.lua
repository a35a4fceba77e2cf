#!lua flags=no-cluster
-- Sets a paused or failed job going again, or gives an active one new limits.

local job = load_job(args.job, args.owner)
if not job then return refuse('no_job') end
if job.state == 'finished' then return answer(describe_job(job)) end
if job.state == 'cancelled' then return refuse('cancelled') end

if not ACTIVE[job.state] then
  if usage(job.owner, 'jobs') >= args.max_jobs then
    return refuse('jobs', {most = args.max_jobs})
  end
  if limit_reached(job) then job.limit, job.stop_at = nil, nil end
  if time_is_up(job) then job.time_limit_s, job.stop_us = nil, nil end
  job.state, job.reason, job.error, job.rested_us = 'queued', nil, nil, nil
  call('DEL', key(job, 'deaths'))
elseif args.limit then
  end_leases(job)  -- Their shares came from the old limit.
end
set_room(job)
set_limits(job, args.limit, args.time_limit_s)
settle(job, NEW)
return answer(describe_job(job))
