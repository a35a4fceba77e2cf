#!lua flags=no-cluster,allow-oom
-- Ends a lease whose segment the results store would not take. Jobs that need the store wait until
-- an API finds its `trouble` over.

local job = load_job(args.job)
local lease = own_lease(job, args.range, args.epoch)
if not lease then return answer({fenced = true}) end
if keeps(job) then
  call('HSET', STORE, 'trouble', args.trouble)
  tidy_soon(job.id)
end
abandon_lease(job, lease)
settle(job)
return answer({state = job.state})
