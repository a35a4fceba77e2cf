-- Leases. A lease lets one slice write to one range: it has an epoch that no other lease ever had,
-- the number of its last commit, and its share of the job's limit.

local function read_lease(job, range)
  local text = call('HGET', key(job, 'leases'), range)
  if not text then return nil end
  local epoch, sequence, share = text:match('(%d+) (%d+) (%d+)')
  return {range = range, epoch = epoch, sequence = tonumber(sequence), share = tonumber(share)}
end

-- The fence: a slice that was presumed dead finds no lease, or one with a later epoch.
local function own_lease(job, range, epoch)
  local lease = job and read_lease(job, range)
  if lease and lease.epoch == epoch then return lease end
end

local function renew_lease(job, lease, lease_s)
  call('HSET', key(job, 'leases'), lease.range,
    lease.epoch .. ' ' .. digits(lease.sequence) .. ' ' .. digits(lease.share))
  call('ZADD', LEASED, from_now(lease_s), job.id .. '/' .. lease.range)
end

local function return_share(job, lease)
  job.reserved, lease.share = job.reserved - lease.share, 0
end

local function end_lease(job, lease)
  return_share(job, lease)
  call('HDEL', key(job, 'leases'), lease.range)
  call('ZREM', LEASED, job.id .. '/' .. lease.range)
  if call('HEXISTS', key(job, 'cursors'), lease.range) == 1 then
    call('ZADD', key(job, 'free'), lease.range, lease.range)
  end
end

local function end_leases(job)
  for _, range in ipairs(call('HKEYS', key(job, 'leases'))) do
    end_lease(job, read_lease(job, range))
  end
end

local function skipping(job) return job.emitted < job.first end

-- How many more solutions may be promised to leases, or nil when there is no bound.
local function unreserved(job)
  local bound = skipping(job) and job.first or job.stop_at
  if bound and job.pass ~= 1 then return bound - job.emitted - job.reserved end
end

-- A commit cannot cut a batch, so a lease reserves its share of the limit before it advances.
local function reserve_share(job, lease)
  local left = unreserved(job)
  if not left then return true end
  lease.share = math.ceil(left / job.workers)
  job.reserved = job.reserved + lease.share
  return lease.share > 0
end

local function staff_count(job)
  return call('HLEN', key(job, 'leases')) + call('HLEN', key(job, 'tickets'))
end

-- What the slice may do before its next commit.
local function orders(job, lease)
  return {
    solutions = lease.share > 0 and digits(lease.share) or nil,
    seconds = job.stop_us and (job.stop_us - job.search_us) / 1e6,
    bytes = batch_bytes(job),
    store = not job.count_only and not skipping(job),
    awaited = job.written_bytes == 0,
    split = staff_count(job) < job.workers and call('EXISTS', key(job, 'free')) == 0
      and unreserved(job) ~= 0 and idle_workers() > 0,
  }
end
