#!lua flags=no-cluster,allow-oom
-- Pauses or cancels at once, by ending the leases: each slice learns of it at its next commit.

local job = load_job(args.job, args.owner)
if not job then return refuse('no_job') end

local pausing = args.state == 'paused'
if ACTIVE[job.state] or (not pausing and (job.state == 'paused' or job.state == 'failed')) then
  rest(job, args.state, pausing and 'user' or nil)
  save_job(job)
end
return answer(describe_job(job))
