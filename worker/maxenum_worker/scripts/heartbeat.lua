#!lua flags=no-cluster,allow-oom
-- Counts a worker as alive for `lease_s`, and renews the lease that it holds, if any.

if args.lease_s == 0 then
  call('ZREM', WORKERS, args.worker)
else
  call('ZADD', WORKERS, from_now(args.lease_s), args.worker)
end
if args.cramped then
  call('ZADD', CRAMPED, from_now(args.lease_s), args.worker)
else
  call('ZREM', CRAMPED, args.worker)
end
if not args.job then return answer() end

local job = load_job(args.job)
local lease = own_lease(job, args.range, args.epoch)
if lease then renew_lease(job, lease, args.lease_s) end
return answer({fenced = not lease})
